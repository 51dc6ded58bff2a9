import { onAbort } from './abort.ts'
import type { ActionHandler } from './controller.ts'
import type { Dispatcher } from './dispatcher.ts'
import type { HandlerConfig } from './handler-config.ts'
import { Registration } from './registration.ts'

const NONE: readonly Registration[] = []

/** The handlers of each action, in running order. A list is never changed, so a dispatch need not copy it. */
export class HandlerTable {
  readonly #lists = new Map<string, readonly Registration[]>()
  readonly #host: Dispatcher
  #lastSerial = 0

  constructor(host: Dispatcher) {
    this.#host = host
  }

  /** The actions that have a handler. */
  actions(): string[] {
    return [...this.#lists.keys()]
  }

  all(): Registration[] {
    return [...this.#lists.values()].flat()
  }

  list(action: string): readonly Registration[] {
    return this.#lists.get(action) ?? NONE
  }

  find(action: string, id: string): Registration | undefined {
    return this.list(action).find((registration) => registration.id === id)
  }

  /** Gives `undefined` if the id is taken, the action is full or the handler's signal is aborted. */
  add(action: string, handler: ActionHandler, config: HandlerConfig): Registration | undefined {
    if (config.signal?.aborted) return undefined
    const added = new Registration(action, config.id ?? this.#newId(action, handler), handler, config)
    const namesake = this.find(action, added.id)
    if (namesake ? !config.replaceExisting : this.list(action).length >= this.#host.settings.maxHandlers) {
      if (process.env.NODE_ENV !== 'production') {
        this.#host.probe?.handlerRefused(added, namesake ? 'duplicate-id' : 'limit')
      }
      return undefined
    }
    if (namesake) this.remove(namesake)

    const list = [...this.list(action)]
    list.splice(list.findLastIndex(({ priority }) => priority >= added.priority) + 1, 0, added)
    this.#lists.set(action, list)
    if (process.env.NODE_ENV !== 'production') this.#host.probe?.handlerAdded(added)
    if (added.signal) added.stopListening = onAbort(added.signal, () => this.remove(added))
    return added
  }

  /** Safe to repeat. */
  remove(registration: Registration): void {
    if (registration.isRemoved) return
    registration.isRemoved = true
    const rest = this.list(registration.action).filter((other) => other !== registration)
    if (rest.length > 0) this.#lists.set(registration.action, rest)
    else this.#lists.delete(registration.action)
    if (process.env.NODE_ENV !== 'production') this.#host.probe?.handlerRemoved(registration)
    registration.stopListening?.()
    registration.debounce?.gate.drop('removed')
  }

  #newId(action: string, handler: ActionHandler): string {
    const id = `${handler.name || 'handler'}#${++this.#lastSerial}`
    return this.find(action, id) ? this.#newId(action, handler) : id
  }
}
