import type { StoreSubject } from '../../../runtime/observer/subjects.ts'
import type { History } from '../journal/history.ts'
import type { StoreRecorder } from './store-recorder.ts'

/** Puts the stores back to a moment in the history, with the very objects that they had then. None of it is recorded. */
export class TimeMachine {
  readonly #history: History
  readonly #stores: StoreRecorder
  /** Set while the app is in the past: tells whoever sent it there why it has come back. */
  #onReturn: ((reason: string) => void) | undefined

  constructor(history: History, stores: StoreRecorder) {
    this.#history = history
    this.#stores = stores
  }

  /** Goes to just before a write. Throws, with the app in the present, if the history no longer holds it. */
  visit(write: number, onReturn: (reason: string) => void): void {
    if (this.#onReturn !== onReturn) this.interrupt('Another panel took over')
    const past = this.#valuesBefore(write)
    if (!past) {
      this.leave(onReturn)
      throw new Error('The page no longer holds this moment.')
    }
    this.#onReturn = onReturn
    this.#restore(past)
  }

  /** Comes back to the present, if it was `onReturn`'s owner that left it. */
  leave(onReturn: (reason: string) => void): void {
    if (this.#onReturn === onReturn) this.#comeBack(undefined)
  }

  /** The app is doing something, so the past is over. A store that it has just written keeps that value. */
  interrupt(reason: string, written?: StoreSubject): void {
    const onReturn = this.#onReturn
    if (!onReturn || this.#stores.isQuiet) return
    this.#comeBack(written)
    onReturn(reason)
  }

  #comeBack(kept: StoreSubject | undefined): void {
    this.#onReturn = undefined
    this.#restore(new Map(), kept)
    this.#stores.catchUp(kept)
  }

  /** Sets each store to its value in `past`, or else to its value in the present. */
  #restore(past: ReadonlyMap<number, unknown>, kept?: StoreSubject): void {
    this.#stores.quietly(() => {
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
