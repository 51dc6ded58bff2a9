import type { StoreSubject } from '../../../runtime/observer/subjects.ts'
import type { History } from '../history/history.ts'
import type { StoreRecorder } from './store-recorder.ts'

/** Puts the stores back to a moment in the history, with the very objects that they had then. None of it is recorded. */
export class TimeMachine {
  readonly #history: History
  readonly #stores: StoreRecorder
  /** Set while the app is in the past: tells the panel that asked for it why the app has returned. */
  #onReturn: ((reason: string) => void) | undefined
  readonly #deferred: (() => unknown)[] = []

  constructor(history: History, stores: StoreRecorder) {
    this.#history = history
    this.#stores = stores
  }

  /** Goes to just before a write. Throws, with the app in the present, if the history no longer holds it. */
  visit(write: number, onReturn: (reason: string) => void): void {
    if (this.#onReturn !== onReturn) this.interrupt('Another panel took over')
    // An action that the app hides may have changed a store, and the way back must lead to that value.
    if (!this.#onReturn) this.#stores.catchUp()
    const past = this.#valuesBefore(write)
    const refusal = past ? this.#whyNotRestored(past) : 'The page no longer holds this moment.'
    if (!past || refusal !== undefined) {
      this.leave(onReturn)
      throw new Error(refusal)
    }
    this.#onReturn = onReturn
    this.#restore(past)
  }

  /** Returns to the present, if the visit was made with this `onReturn`. */
  leave(onReturn: (reason: string) => void): void {
    if (this.#onReturn === onReturn) this.#returnToPresent(undefined)
  }

  /** The app is doing something, which ends the visit. A store that it has just written keeps that value. */
  interrupt(reason: string, written?: StoreSubject): void {
    const onReturn = this.#onReturn
    if (!onReturn || this.#stores.isIgnoringWrites) return
    this.#returnToPresent(written)
    onReturn(reason)
  }

  /** Keeps `work` for the return to the present. In the present it only returns false. */
  defer(work: () => unknown): boolean {
    if (this.#onReturn) this.#deferred.push(work)
    return this.#onReturn !== undefined
  }

  #whyNotRestored(past: ReadonlyMap<number, unknown>): string | undefined {
    return this.#stores
      .all()
      .filter(({ id, store }) => past.has(id) && !Object.is(past.get(id), store.read()))
      .map(({ id, store }) => store.whyNotRestored?.(past.get(id)))
      .find((reason) => reason !== undefined)
  }

  #returnToPresent(kept: StoreSubject | undefined): void {
    this.#onReturn = undefined
    this.#restore(new Map(), kept)
    this.#stores.catchUp(kept)
    for (const work of this.#deferred.splice(0)) work()
  }

  /** Sets each store to its value in `past`, or else to its value in the present. */
  #restore(past: ReadonlyMap<number, unknown>, kept?: StoreSubject): void {
    this.#stores.ignoreWrites(() => {
      // A listener of one store may write to another that was set before it.
      for (let pass = 0; pass < 2; pass++) {
        for (const { id, store, present } of this.#stores.all()) {
          const value = past.has(id) ? past.get(id) : present
          if (store !== kept && !Object.is(store.read(), value)) store.restore?.(value)
        }
      }
    })
  }

  /** By store. One that was made later has its first value. */
  #valuesBefore(write: number): Map<number, unknown> | undefined {
    const history = this.#history
    const values = new Map<number, unknown>()
    for (let position = history.end - 1; position >= history.start; position--) {
      const entry = history.at(position)
      if (entry?.kind === 'store') values.set(entry.id, entry.held)
      if (entry?.kind !== 'write' || entry.id !== write) continue
      for (const fact of history.snapshotAt(position))
        if (fact.kind === 'store') values.set(fact.id, fact.held)
      return values
    }
    return undefined
  }
}
