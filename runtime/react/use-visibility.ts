import { type DependencyList, useEffect, useInsertionEffect, useRef } from 'react'
import type { Visibility } from '../actions/handlers/registration.ts'
import { isBeforeActivity, useClientLayoutEffect } from './effects.ts'
import { currentOwner, isHiddenNow, isRenderedHidden } from './react-internals.ts'

/* oxlint-disable react/exhaustive-deps -- Each effect stands for an event of the table, and `onChange` is stable. */

/**
 * Follows whether `<Activity>` hides the calling component. React has no hook for that, so it is read from which
 * effects run:
 *
 * | Event              | Insertion | Layout  | Passive |
 * | ------------------ | --------- | ------- | ------- |
 * | Mounted visible    | runs      | runs    | runs    |
 * | Mounted hidden     | runs      |         |         |
 * | Hidden by Activity |           | cleanup | cleanup |
 * | Hidden by Suspense |           | cleanup |         |
 *
 * A child's layout effect runs before its parent's. So a new component counts as `arriving` at once, and as
 * `hidden` if no other effect has followed by the next microtask. It is also `arriving` while `deps` change.
 */
export function useVisibility(onChange: (visibility: Visibility) => void, deps: DependencyList): void {
  const owner = process.env.NODE_ENV !== 'production' ? currentOwner() : undefined
  const state = useRef<{ visibility?: Visibility; isConfirmed?: boolean }>({})

  function set(visibility: Visibility): void {
    state.current.isConfirmed = true
    if (state.current.visibility !== visibility) onChange((state.current.visibility = visibility))
  }

  function hideUnlessConfirmed(): void {
    if (isBeforeActivity()) return
    state.current.isConfirmed = false
    void Promise.resolve().then(() => state.current.isConfirmed || set('hidden'))
  }

  useInsertionEffect(() => {
    if (state.current.visibility === 'visible') set('arriving')
    if (state.current.visibility) return
    // A test may dispatch right after `render()`, before any microtask.
    if (process.env.NODE_ENV !== 'production' && isRenderedHidden(owner)) return set('hidden')
    set('arriving')
    hideUnlessConfirmed()
  }, deps)

  useClientLayoutEffect(() => {
    const { visibility } = state.current
    set(visibility === 'leaving' || visibility === 'visible' ? 'visible' : 'arriving')
    return () => set('leaving')
  }, [])

  useEffect(() => set('visible'), deps)

  useEffect(
    () => () => {
      // StrictMode only simulates this, and then runs the children's layout effects ahead of ours.
      if (process.env.NODE_ENV !== 'production' && owner && !isHiddenNow(owner)) hideUnlessConfirmed()
      else if (!isBeforeActivity()) set('hidden')
    },
    [],
  )
}
