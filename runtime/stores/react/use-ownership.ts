import { attach, detach } from '../../observer/hub.ts'
import { useCommitEffect } from '../../react/use-commit-effect.ts'
import { markServed, type Source } from '../source.ts'
import type { OwnedStore } from '../store.ts'

interface Owned extends Pick<OwnedStore<unknown>, 'subjects'> {
  readonly store: Source<unknown>
  readonly follow?: () => () => void
}

/**
 * Puts stores to work from the commit of the calling component, ahead of every layout effect in it, until it
 * unmounts. What is given must keep its identity.
 */
export function useOwnership(owned: Owned | readonly Owned[]): void {
  useCommitEffect(() => {
    const disposers = [owned].flat().map(take)
    return () => disposers.forEach((dispose) => dispose())
  }, [owned])
}

function take({ store, subjects, follow }: Owned): () => void {
  // A server runs no effect, so it rendered what the store holds now.
  markServed(store)
  if (process.env.NODE_ENV !== 'production') subjects.forEach(attach)
  const stop = follow?.()
  return () => {
    stop?.()
    if (process.env.NODE_ENV !== 'production') subjects.forEach(detach)
  }
}
