import type { HandlerFacts } from '../observer/subjects.ts'
import type { ActionHandler } from './controller.ts'
import { Debounce, Throttle } from './gate.ts'
import type { HandlerConfig } from './handler-config.ts'
import { sourceOf } from './handler-source.ts'

/** What `getHandlers` tells about a handler. */
export interface HandlerInfo {
  readonly id: string
  readonly priority: number
  readonly blocking: boolean
  readonly once: boolean
  readonly tags: readonly string[]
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
  readonly debounce: Debounce | undefined
  readonly throttle: Throttle | undefined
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
    this.debounce = config.debounce ? new Debounce(config.debounce) : undefined
    this.throttle = config.throttle ? new Throttle(config.throttle) : undefined
  }

  info(): HandlerInfo {
    const { id, priority, blocking, once, tags } = this
    return { id, priority, blocking, once, tags: [...tags] }
  }

  source(): unknown {
    return process.env.NODE_ENV !== 'production' ? sourceOf(this.handler) : this.handler
  }
}
