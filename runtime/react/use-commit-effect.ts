import { type DependencyList, useEffect, useInsertionEffect, useRef } from 'react'
import { isBeforeActivity } from './react-version.ts'

/**
 * An insertion effect whose cleanup always runs. Before 19.2, React omits it for a component that unmounts
 * while Suspense hides it; there, the cleanup of a passive effect makes up for it.
 */
export function useCommitEffect(effect: () => (() => void) | undefined, deps: DependencyList): void {
  const state = useRef<{ isMounted: boolean; cleanup?: (() => void) | undefined }>({ isMounted: false })

  useInsertionEffect(() => {
    const own = state.current
    own.cleanup = effect()
    return () => {
      own.cleanup?.()
      own.cleanup = undefined
    }
    // oxlint-disable-next-line react/exhaustive-deps -- The caller lists what its effect depends on.
  }, deps)

  useEffect(() => {
    if (!isBeforeActivity()) return undefined
    const own = state.current
    own.isMounted = true
    return () => {
      own.isMounted = false
      // StrictMode only rehearses an unmount, and has mounted the effect again by then.
      queueMicrotask(() => own.isMounted || own.cleanup?.())
    }
  }, [])
}
