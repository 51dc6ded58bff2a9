import { enableMapSet, Immer, isDraftable } from 'immer'

/** Changes the draft, or returns the next value. Returning nothing keeps the draft. */
export type StoreUpdater<T> = (draft: T) => T | void

let immer: Immer | undefined

/** The value that an updater makes of `current`. What Immer cannot draft is handed over as it is. */
export function applyUpdater<T>(current: T, updater: StoreUpdater<T>): T {
  if (!isDraftable(current)) {
    const next = updater(current)
    return next === undefined ? current : next
  }
  if (!immer) {
    enableMapSet()
    // An instance of our own leaves the app's Immer settings alone. Stores do their own freezing.
    immer = new Immer({ autoFreeze: false })
  }
  return immer.produce<unknown>(current, updater as (draft: unknown) => void) as T
}
