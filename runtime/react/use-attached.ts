import { attach, detach } from '../observer/hub.ts'
import type { Subject } from '../observer/subjects.ts'
import { useCommitEffect } from './use-commit-effect.ts'

/**
 * Shows subjects to the observer from the commit of the calling component, ahead of every layout effect and
 * ref in that commit, until it unmounts. The array must keep its identity.
 */
export function useAttached(subjects: readonly Subject[]): void {
  if (process.env.NODE_ENV !== 'production') {
    // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
    useCommitEffect(() => {
      subjects.forEach(attach)
      return () => subjects.forEach(detach)
    }, [subjects])
  }
}
