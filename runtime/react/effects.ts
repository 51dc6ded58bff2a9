import { type DependencyList, useEffect, useInsertionEffect, useLayoutEffect, useRef, version } from 'react'

/**
 * An insertion effect whose cleanup always runs. Before 19.2, React omits it for a component that unmounts
 * while Suspense hides it; there, the cleanup of a passive effect makes up for it.
 */
export function useCommitEffect(effect: () => (() => void) | undefined, deps: DependencyList): void {
  const state = useRef<{ isAttached: boolean; undo?: (() => void) | undefined }>({ isAttached: false })

  useInsertionEffect(() => {
    const own = state.current
    own.undo = effect()
    return () => {
      own.undo?.()
      own.undo = undefined
    }
    // oxlint-disable-next-line react/exhaustive-deps -- The caller lists what its effect depends on.
  }, deps)

  useEffect(() => {
    if (!isBeforeActivity()) return undefined
    const own = state.current
    own.isAttached = true
    return () => {
      own.isAttached = false
      // StrictMode only simulates an unmount, and has mounted the effect again by then.
      queueMicrotask(() => own.isAttached || own.undo?.())
    }
  }, [])
}

/** `useLayoutEffect`, without React 18's warning on a server, where no effect runs anyway. */
export const useClientLayoutEffect =
  typeof window === 'undefined' && /* @__PURE__ */ isBeforeActivity() ? useEffect : useLayoutEffect

/** Whether React is older than 19.2, which brought `<Activity>` and changed how hidden trees unmount. */
export function isBeforeActivity(): boolean {
  return /^(18|19\.[01])\./.test(version)
}
