import type { HandlerFacts } from '../../observer/subjects.ts'
import type { ActionHandler } from '../dispatch/controller.ts'
import type { Gate } from '../dispatch/gate.ts'
import type { HandlerConfig } from './handler-config.ts'
import type { Meter } from './handler-meter.ts'
import { sourceOf } from './handler-source.ts'

/** What `getHandlers` tells about a handler. */
export interface HandlerInfo {
  readonly id: string
  readonly priority: number
  readonly blocking: boolean
  readonly once: boolean
  readonly debounce?: number | undefined
  readonly throttle?: number | undefined
  readonly timeout?: number | undefined
  readonly retries?: number | undefined
  readonly tags: readonly string[]
  readonly metadata: unknown
}

/** One handler of one action, with its settings and its gate. */
export interface Registration extends HandlerFacts {
  readonly handler: ActionHandler
  readonly blocking: boolean
  /** As it was at the registration. */
  readonly config: HandlerConfig
  /** Read when needed, because a hook keeps these up to date. */
  readonly latest: Pick<HandlerConfig, 'metadata' | 'metrics'>
  readonly gate: Gate
  /** Nothing need be asked or done before it is called. */
  readonly isPlain: boolean
  /** Dispatches that began earlier still list it, and must pass it by. */
  isRemoved: boolean
  /** Made on demand, if it has `metrics`. */
  meter?: Meter | undefined
  /** Lets go of its signal. */
  stopListening?: () => void
}

/** Fills in the defaults. The caller may change or reuse the configuration afterwards. */
export function createRegistration(
  action: string,
  id: string,
  handler: ActionHandler,
  config: HandlerConfig,
): Registration {
  // Field by field, as a spread would miss those that are inherited.
  const { condition, debounce, throttle, once, metrics, timeout, retries, retryDelay, signal } = config
  const tags = [...(config.tags ?? [])]
  return {
    action,
    id,
    handler,
    priority: config.priority ?? 0,
    blocking: config.blocking ?? true,
    config: { condition, debounce, throttle, once, metrics, timeout, retries, retryDelay, signal, tags },
    latest: config,
    gate: {},
    isPlain: !(condition || debounce || throttle || once || metrics),
    isRemoved: false,
    source: () => (process.env.NODE_ENV !== 'production' ? sourceOf(handler) : handler),
  }
}

/** A copy, for the app. */
export function describeHandler({
  id,
  priority,
  blocking,
  config,
  latest: { metadata },
}: Registration): HandlerInfo {
  const { once = false, debounce, throttle, timeout, retries, tags = [] } = config
  return { id, priority, blocking, once, debounce, throttle, timeout, retries, tags: [...tags], metadata }
}
