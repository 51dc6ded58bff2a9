import { checkFunction } from './checks.ts'
import { catchAndLog, logThrown } from './errors.ts'

const MAX_ROUNDS = 100

/** React's error has no class or code, only this text in development and this number in production. */
const RENDER_LOOP = /Maximum update depth|error #185/

interface Subscription<Args extends unknown[]> {
  /** Cleared on removal, so that a round which has begun skips it. */
  listener: ((...args: Args) => unknown) | undefined
}

/** Calls listeners in order, and keeps one that throws, subscribes or notifies again from disturbing the rest. */
export class ListenerList<Args extends unknown[] = []> {
  readonly #owner: string
  readonly #subscriptions = new Set<Subscription<Args>>()
  /** Rebuilt on demand, so that neither subscribing nor notifying copies the list each time. */
  #order: Subscription<Args>[] | undefined
  #notifying = false
  #changed = false

  /** `owner` starts each error message, as in `Store "cart"`. */
  constructor(owner: string) {
    this.#owner = owner
  }

  get size(): number {
    return this.#subscriptions.size
  }

  readonly subscribe = (listener: (...args: Args) => unknown): (() => void) => {
    if (process.env.NODE_ENV !== 'production') checkFunction(this.#owner, 'a listener', listener)
    const subscription: Subscription<Args> = { listener }
    this.#subscriptions.add(subscription)
    this.#order = undefined
    return () => {
      subscription.listener = this.#order = undefined
      this.#subscriptions.delete(subscription)
    }
  }

  /** Tells of an event. `where` and `what` name a listener that throws. */
  emit(where: string, what: string, ...args: Args): void {
    this.#order ??= [...this.#subscriptions]
    for (const { listener } of this.#order) catchAndLog(where, what, () => listener?.(...args))
  }

  /**
   * Tells of a change. A call made by a listener lets the present round finish, then starts another. React's error for
   * a render loop goes to the caller, after the last round: if it were only logged, the loop would go on.
   */
  notify(this: ListenerList): void {
    this.#changed = true
    if (this.#notifying) return
    this.#notifying = true
    try {
      let rounds = 0
      let renderLoop: unknown
      while (this.#changed) {
        if (++rounds > MAX_ROUNDS)
          throw new Error(`${this.#owner}: its listeners were still changing it after ${MAX_ROUNDS} rounds.`)
        this.#changed = false
        this.#order ??= [...this.#subscriptions]
        for (const { listener } of this.#order) {
          try {
            listener?.()
          } catch (error) {
            if (error instanceof Error && RENDER_LOOP.test(error.message)) renderLoop = error
            else logThrown(this.#owner, 'a listener', error)
          }
        }
      }
      if (renderLoop) throw renderLoop
    } finally {
      this.#notifying = false
    }
  }
}
