import { enableMapSet, Immer, isDraftable } from 'immer'
import { isInstance } from '../realms.ts'

/** Changes the draft, or returns the next value. Returning nothing keeps the draft. */
export type StoreUpdater<T> = (draft: T) => T | void

let immer: Immer | undefined

/**
 * The value that an updater makes of `current`. What Immer cannot draft is handed over as it is. `owner` opens
 * each error message.
 */
export function applyUpdater<T>(owner: string, current: T, updater: StoreUpdater<T>): T {
  let hasReplaced = false
  const recipe = (draft: T): T | void => {
    const next = updater(draft)
    if (next !== undefined && next !== current && isInstance(next, Promise)) {
      throw new TypeError(`${owner}: an updater must not be async. Await first, then call update.`)
    }
    if (process.env.NODE_ENV !== 'production') hasReplaced = next !== undefined && next !== draft
    return next
  }
  if (!isDraftable(current)) {
    const next = recipe(current)
    return next === undefined ? current : next
  }
  if (!immer) {
    enableMapSet()
    // An instance of our own leaves the app's Immer settings alone. Stores do their own freezing.
    immer = new Immer({ autoFreeze: false })
  }
  try {
    return immer.produce<unknown>(current, recipe as (draft: unknown) => void) as T
  } catch (cause) {
    // Immer's own message names no store.
    if (process.env.NODE_ENV !== 'production' && hasReplaced) {
      throw new TypeError(`${owner}: an updater may change its draft or return a new value, not both.`, {
        cause,
      })
    }
    throw cause
  }
}
