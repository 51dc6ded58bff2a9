import { useInsertionEffect } from 'react'
import { attach, detach } from '../observer/hub.ts'
import type { Subject } from '../observer/subjects.ts'

/**
 * Shows subjects to the observer from the commit of the calling component, ahead of every layout effect and
 * ref in that commit, until it unmounts. The array must keep its identity.
 */
export function useAttached(subjects: readonly Subject[]): void {
  useInsertionEffect(() => {
    if (process.env.NODE_ENV !== 'production') {
      subjects.forEach(attach)
      return () => subjects.forEach(detach)
    }
    return undefined
  }, [subjects])
}
