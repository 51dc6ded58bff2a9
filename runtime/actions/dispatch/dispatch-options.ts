import {
  checkArray,
  checkCount,
  checkDelay,
  checkFunction,
  checkNumber,
  checkOptions,
  checkSignal,
  checkTimeout,
  unchecked,
} from '../../checks.ts'
import { describeHandler, type HandlerInfo, type Registration } from '../handlers/registration.ts'
import type { ExecutionMode } from '../register-config.ts'
import { checkResultOptions, type ResultOptions } from './result-strategy.ts'

/** How one dispatch runs. Times are in milliseconds. */
export interface DispatchOptions<Result = unknown> {
  /** Cancels the dispatch: it settles at once as aborted, and each `controller.signal` is aborted. */
  readonly signal?: AbortSignal | undefined
  /** Overrides the mode of the action and of the register. */
  readonly executionMode?: ExecutionMode | undefined
  /** Waits this long, and is dropped if another debounced dispatch of the action comes meanwhile. */
  readonly debounce?: number | undefined
  /** Runs, and drops the action's throttled dispatches for this long. */
  readonly throttle?: number | undefined
  /** Fails the dispatch this long after its first handler started, retries included. */
  readonly timeout?: number | undefined
  /** Runs the whole dispatch again after an error, from the original payload, `maxAttempts` times in all. */
  readonly retryOnError?: { readonly maxAttempts: number; readonly delay?: number | undefined } | undefined
  /** Bypasses the queue. */
  readonly immediate?: boolean | undefined
  /** Higher leaves the queue first, and equals in the order of arrival. 0 by default. */
  readonly queuePriority?: number | undefined
  readonly filter?: HandlerFilter | undefined
  readonly result?: ResultOptions<Result> | undefined
}

/** What `executePipeline` takes. */
export interface ExecutionOptions<Result = unknown> extends DispatchOptions<Result> {
  /** Whether an error skips the handlers that have not started. By default, only in sequential mode. */
  readonly abortOnError?: boolean | undefined
  /** Another name for `result.collect`. */
  readonly collectResults?: boolean | undefined
  /** Comes back in the result, which `onActionExecuted` listeners also get. */
  readonly metadata?: unknown
}

/** What follows the action's name in a dispatch. The payload may be left out only if its type allows. */
export type DispatchArguments<Payload, Options = DispatchOptions> = undefined extends Payload
  ? [payload?: Payload, options?: Options]
  : [payload: Payload, options?: Options]

export function checkDispatchOptions(where: string, options: unknown): void {
  checkOptions<ExecutionOptions>(where, 'the options', options, {
    signal: checkSignal,
    debounce: checkDelay,
    throttle: checkDelay,
    timeout: checkTimeout,
    retryOnError: checkRetry,
    queuePriority: checkNumber,
    filter: checkFilter,
    result: checkResultOptions,
    ...unchecked('executionMode', 'immediate', 'abortOnError', 'collectResults', 'metadata'),
  })
}

function checkRetry(where: string, what: string, retry: unknown): void {
  checkOptions(where, what, retry, { delay: checkDelay, ...unchecked('maxAttempts') })
  checkCount(1)(where, 'maxAttempts', (retry as DispatchOptions['retryOnError'])?.maxAttempts)
}

/** Chooses the handlers of one dispatch. A handler runs if it meets every test that is given. */
export interface HandlerFilter {
  readonly handlerIds?: readonly string[] | undefined
  readonly excludeHandlerIds?: readonly string[] | undefined
  /** Both bounds are inclusive. */
  readonly priority?: { readonly min?: number | undefined; readonly max?: number | undefined } | undefined
  readonly custom?: ((handler: HandlerInfo) => boolean) | undefined
}

export function matchesFilter(filter: HandlerFilter, registration: Registration): boolean {
  const { id, priority } = registration
  const { min = -Infinity, max = Infinity } = filter.priority ?? {}
  if (priority < min || priority > max || filter.excludeHandlerIds?.includes(id)) return false
  if (filter.handlerIds && !filter.handlerIds.includes(id)) return false
  return !filter.custom || filter.custom(describeHandler(registration))
}

function checkFilter(where: string, what: string, filter: unknown): void {
  checkOptions<HandlerFilter>(where, what, filter, {
    handlerIds: checkArray,
    excludeHandlerIds: checkArray,
    priority: (...args) => checkOptions(...args, { min: checkNumber, max: checkNumber }),
    custom: checkFunction,
  })
}
