import {
  checkArray,
  checkCount,
  checkDelay,
  checkFunction,
  checkNumber,
  checkOptions,
  checkSignal,
  checkString,
  checkTimeout,
  unchecked,
} from '../../checks.ts'
import { checkMetrics, type MetricsOptions } from './handler-meter.ts'

/** When and how a handler runs. */
export interface HandlerConfig<Payload = unknown, Result = unknown> {
  /** Higher runs first, and equals in the order of registration. 0 by default. */
  readonly priority?: number | undefined
  /**
   * Unique within the action. By default it is made from the function's name. Of two handlers with one id the first
   * stays, with a warning. If the second is a hook, it takes over when the first is gone.
   */
  readonly id?: string | undefined
  /** Replaces the handler with the same id. If either is a hook, that handler comes back when this one is removed. */
  readonly replaceExisting?: boolean | undefined
  /** `false` lets the next handler start before this one's promise settles. The dispatch still waits. */
  readonly blocking?: boolean | undefined
  /** Removes the handler as it starts its first run. That run may still use its `retries`. */
  readonly once?: boolean | undefined
  /** Skips the handler unless this holds for the payload as earlier handlers left it. */
  readonly condition?: ((payload: Payload) => boolean) | undefined
  /**
   * Runs only the last of a burst, after this many quiet milliseconds. The dispatch waits for it, but later handlers
   * do not. Meanwhile the dispatch gives up its place in the queue.
   */
  readonly debounce?: number | undefined
  /** Runs the first of a burst, then skips the handler for this many milliseconds. */
  readonly throttle?: number | undefined
  /** A run for a newer dispatch aborts the `controller.signal` of the runs for older ones, which is no error. */
  readonly cancelPrevious?: boolean | undefined
  /**
   * Fails an attempt whose promise has not settled after this many milliseconds, and aborts its signal. `Infinity`
   * lifts the register's `defaultTimeout`.
   */
  readonly timeout?: number | undefined
  /**
   * How many more attempts follow an error or a timeout. If the handler is removed before a retry, the dispatch
   * fails with its last error.
   */
  readonly retries?: number | undefined
  /** The milliseconds between attempts. */
  readonly retryDelay?: number | undefined
  /** Removes the handler and cancels its runs. Their dispatches go on without it. */
  readonly signal?: AbortSignal | undefined
  /** Labels that `getHandlers` gives back, and that a filter can choose by. */
  readonly tags?: readonly string[] | undefined
  /** Any value, for the same uses as `tags`. */
  readonly metadata?: unknown
  readonly metrics?: MetricsOptions<Payload, Result> | undefined
}

export function checkHandler(where: string, handler: unknown, config: unknown): void {
  checkFunction(where, 'the handler', handler)
  checkOptions<HandlerConfig>(where, "the handler's configuration", config, {
    priority: checkNumber,
    id: checkString,
    condition: checkFunction,
    debounce: checkDelay,
    throttle: checkDelay,
    timeout: checkTimeout,
    retries: checkCount(0),
    retryDelay: checkDelay,
    signal: checkSignal,
    tags: checkArray,
    metrics: checkMetrics,
    ...unchecked('replaceExisting', 'blocking', 'once', 'cancelPrevious', 'metadata'),
  })
}
