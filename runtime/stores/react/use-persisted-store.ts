import { useMemo } from 'react'
import { createPersistedStore, type PersistOptions } from '../persisted-store.ts'
import type { Store } from '../store.ts'
import { checkPersisted } from '../store-checks.ts'
import { useOwnership } from './use-ownership.ts'

/**
 * A store that is kept in storage under `key` and follows other tabs. The calling component does not
 * subscribe to it. Another key gives another store; the other arguments are read only then.
 */
export function usePersistedStore<T>(
  key: string,
  initialValue: T,
  options: PersistOptions<T> = {},
): Store<T> {
  if (process.env.NODE_ENV !== 'production') checkPersisted(key, options)
  // oxlint-disable-next-line react/exhaustive-deps -- Only another key makes another store.
  const persisted = useMemo(() => createPersistedStore(key, initialValue, options), [key])
  useOwnership(persisted)
  return persisted.store
}
