import { enableMapSet, Immer, isDraftable, isModified } from 'immer'
import { isInstance } from '../realms.ts'
import { addCollectionMethods } from './draft-collections.ts'
import { produce } from './draft-search.ts'
import { structurallyEqual } from './equality.ts'

/**
 * Changes the draft, or returns the next value. Returning nothing keeps the draft. After a change, it may return
 * only nothing, the draft or a shallow copy of the draft.
 *
 * Drafts of Sets and Maps have every method that the engine has. The Set that `union` and its relatives return holds
 * drafts, and does not know them as the original objects. So call each such method on the stored draft, not on a
 * result.
 */
export type StoreUpdater<T> = (draft: T) => T | void

let immer: Immer | undefined

/**
 * The value that an updater makes of `current`. What Immer cannot draft is handed over as it is. `owner` starts
 * each error message.
 */
export function applyUpdater<T>(owner: string, current: T, updater: StoreUpdater<T>): T {
  function run(draft: T): T | void {
    const next = updater(draft)
    if (next === undefined || next === draft) return next
    if (next !== current && isInstance(next, Promise)) {
      const advice = process.env.NODE_ENV !== 'production' ? ' Await first, then call update.' : ''
      throw new TypeError(`${owner}: an updater must not be async.${advice}`)
    }
    if (!isModified(draft)) return next
    if (isShallowCopy(next, draft)) return draft
    throw new TypeError(`${owner}: an updater may change its draft or return a new value, not both.`)
  }
  if (!isDraftable(current)) {
    const next = run(current)
    return next === undefined ? current : next
  }
  if (!immer) {
    enableMapSet()
    // An instance of our own leaves the app's Immer settings alone. Stores do their own freezing.
    immer = new Immer({ autoFreeze: false })
    addCollectionMethods(immer)
  }
  return produce(immer, current, run)
}

function isShallowCopy(copy: unknown, draft: unknown): boolean {
  // The draft of a Map or Set has a class of its own.
  const plain = draft instanceof Map ? new Map(draft) : draft instanceof Set ? new Set(draft) : draft
  return structurallyEqual(copy, plain, { maxDepth: 1, ordered: true })
}
