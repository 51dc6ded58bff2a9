import { logThrown } from './errors.ts'

const MAX_ROUNDS = 100

interface Subscription {
  listener: (() => void) | undefined
}

/** Calls listeners in order, and keeps one that throws, subscribes or notifies again from disturbing the rest. */
export class ListenerList {
  readonly #owner: string
  readonly #subscriptions = new Set<Subscription>()
  /** Rebuilt on demand, so that neither subscribing nor notifying copies the list each time. */
  #order: Subscription[] | undefined
  #notifying = false
  #changed = false

  /** `owner` opens each error message, as in `Store "cart"`. */
  constructor(owner: string) {
    this.#owner = owner
  }

  get size(): number {
    return this.#subscriptions.size
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    if (process.env.NODE_ENV !== 'production' && typeof listener !== 'function')
      throw new TypeError(`${this.#owner}: a listener must be a function.`)
    const subscription: Subscription = { listener }
    this.#subscriptions.add(subscription)
    this.#order = undefined
    return () => {
      subscription.listener = undefined
      this.#subscriptions.delete(subscription)
      this.#order = undefined
    }
  }

  /** A call made by a listener lets the present round finish, then starts another. */
  notify(): void {
    this.#changed = true
    if (this.#notifying) return
    this.#notifying = true
    try {
      let rounds = 0
      while (this.#changed) {
        if (++rounds > MAX_ROUNDS) {
          throw new Error(`${this.#owner}: its listeners were still changing it after ${MAX_ROUNDS} rounds.`)
        }
        this.#changed = false
        this.#callEach()
      }
    } finally {
      this.#notifying = false
    }
  }

  #callEach(): void {
    this.#order ??= [...this.#subscriptions]
    for (const { listener } of this.#order) {
      try {
        listener?.()
      } catch (error) {
        logThrown(this.#owner, 'a listener', error)
      }
    }
  }
}
