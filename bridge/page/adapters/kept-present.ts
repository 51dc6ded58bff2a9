import { observer } from '../../../runtime/observer/hub.ts'

/**
 * A Redux store's present state, while the panel shows the past. The components of that past subscribe to their queries,
 * and RTK Query must answer them from the present, or it would fetch again what it has.
 */
export class KeptPresent {
  #kept: { readonly state: unknown } | undefined
  #isRead = false

  /** Call it before the panel sets the store. Outside time travel it keeps nothing. */
  keep(state: unknown): void {
    if (!this.#kept && observer?.deferUntilPresent(() => (this.#kept = undefined))) this.#kept = { state }
  }

  /** What `getState` gives the app, where the store has `state`. */
  or(state: unknown): unknown {
    return this.#isRead && this.#kept ? this.#kept.state : state
  }

  /** `work` sees the present state. */
  during(work: () => unknown): unknown {
    const wasRead = this.#isRead
    this.#isRead = true
    try {
      return work()
    } finally {
      this.#isRead = wasRead
    }
  }
}
