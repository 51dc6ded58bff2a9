import type { HandlerFacts } from '../observer/subjects.ts'
import type { ActionHandler } from './controller.ts'
import { Debounce, Throttle } from './gate.ts'
import type { HandlerConfig } from './handler-config.ts'
import { HandlerMeter } from './handler-meter.ts'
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

/** One handler of one action, with its settings and its gates. */
export class Registration implements HandlerFacts {
  readonly action: string
  readonly id: string
  readonly handler: ActionHandler
  readonly priority: number
  readonly blocking: boolean
  readonly once: boolean
  readonly condition: HandlerConfig['condition']
  readonly tags: readonly string[]
  readonly debounce: { readonly gate: Debounce; readonly delay: number } | undefined
  readonly throttle: { readonly gate: Throttle; readonly interval: number } | undefined
  readonly timeout: number | undefined
  readonly retries: number
  readonly retryDelay: number | undefined
  readonly signal: AbortSignal | undefined
  readonly meter: HandlerMeter | undefined
  /** Nothing need be asked or done before it is called. */
  readonly isPlain: boolean
  /** Lets go of `signal`. */
  stopListening: (() => void) | undefined
  /** Its `metadata` and `metrics` are read when needed, because a hook keeps them up to date. */
  readonly #config: HandlerConfig
  /** Dispatches that began earlier still list it, and must pass it by. */
  isRemoved = false

  constructor(action: string, id: string, handler: ActionHandler, config: HandlerConfig) {
    this.action = action
    this.id = id
    this.handler = handler
    this.priority = config.priority ?? 0
    this.blocking = config.blocking ?? true
    this.once = config.once ?? false
    this.condition = config.condition
    this.tags = [...(config.tags ?? [])]
    this.debounce = config.debounce ? { gate: new Debounce(), delay: config.debounce } : undefined
    this.throttle = config.throttle ? { gate: new Throttle(), interval: config.throttle } : undefined
    this.timeout = config.timeout
    this.retries = config.retries ?? 0
    this.retryDelay = config.retryDelay
    this.signal = config.signal
    this.meter = config.metrics && new HandlerMeter(() => config.metrics)
    this.isPlain = !(this.condition || this.debounce || this.throttle || this.once || this.meter)
    this.#config = config
  }

  info(): HandlerInfo {
    const { id, priority, blocking, once, tags } = this
    const { debounce, throttle, timeout, retries, metadata } = this.#config
    return { id, priority, blocking, once, debounce, throttle, timeout, retries, tags: [...tags], metadata }
  }

  source(): unknown {
    return process.env.NODE_ENV !== 'production' ? sourceOf(this.handler) : this.handler
  }
}
