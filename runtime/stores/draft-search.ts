// After an update, Immer searches what the updater inserted for drafts, to replace them. Without freezing, that search
// has two faults, and no option corrects them. This touches Immer's private fields. Where they
// have other names, as in its minified builds, nothing here has an effect.
import type { Immer } from 'immer'
import { hasFrozenEntries } from './deep-freeze.ts'
import { noteChanges, type DraftState } from './draft-changes.ts'

interface Scope {
  /** What the search has met in this update. It skips these, and what is frozen. */
  handledSet_: { has: (part: object) => boolean; add: () => void }
  /** The search stops at zero, but counts a draft each time that it meets it. */
  unfinalizedDrafts_: number
  readonly drafts_?: readonly DraftState[]
}

/** Values of earlier updates, which hold no draft. */
const searched = /* @__PURE__ */ new WeakSet<object>()

/** To search this many objects again costs less than to remember them. */
const SHORT_SEARCH = 16

/**
 * `immer.produce`, with a search that skips what an earlier one has searched, and that goes on to the end when the
 * same parts are in several places.
 */
export function produce<T>(immer: Immer, value: T, recipe: (draft: T) => T | void): T {
  const met = new Set<object>()
  let drafts: Scope['drafts_']
  const result = immer.produce<unknown>(value, (draft: unknown) => {
    const scope = (draft as Record<symbol, { scope_?: Scope }>)[Symbol.for('immer-state')]?.scope_
    if (process.env.NODE_ENV !== 'production') drafts = scope?.drafts_
    if (scope) {
      scope.handledSet_ = {
        has(part) {
          scope.unfinalizedDrafts_ = Infinity
          return searched.has(part) || met.size === met.add(part).size
        },
        add() {},
      }
    }
    return recipe(draft as T)
  })
  if (met.size > SHORT_SEARCH) for (const part of met) searched.add(part)
  if (process.env.NODE_ENV !== 'production' && drafts) noteChanges(drafts, hasFrozenEntries)
  return result as T
}
