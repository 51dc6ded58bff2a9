import { attach, detach } from '../../observer/hub.ts'
import { useCommitEffect } from '../../react/effects.ts'
import { keepServerSnapshot, type Source } from '../source.ts'
import type { OwnedStore } from '../store.ts'

interface Owned extends Pick<OwnedStore<unknown>, 'subjects'> {
  readonly store: Source<unknown>
  readonly connect?: () => () => void
}

/**
 * Starts stores at the commit of the calling component, ahead of every layout effect in it, and stops them when it
 * unmounts. What is given must keep its identity.
 */
export function useOwnership(owned: Owned | readonly Owned[]): void {
  useCommitEffect(() => {
    const stops = [owned].flat().map((each) => {
      // A server runs no effect, so it rendered what the store holds now.
      keepServerSnapshot(each.store)
      if (process.env.NODE_ENV !== 'production') each.subjects?.forEach(attach)
      return each.connect?.()
    })
    return () => {
      stops.forEach((stop) => stop?.())
      if (process.env.NODE_ENV !== 'production')
        for (const each of [owned].flat()) each.subjects?.forEach(detach)
    }
  }, [owned])
}
