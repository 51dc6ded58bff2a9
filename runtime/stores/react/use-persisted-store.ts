import { useMemo } from 'react'
import { createPersistedStore, type PersistOptions } from '../persisted-store.ts'
import type { Store } from '../store.ts'
import { useOwnership } from './use-ownership.ts'
import { checkFunctions, whole } from './use-selection.ts'

/**
 * A store that is kept in storage under `key` and follows other tabs. The calling component does not
 * subscribe to it. Another key gives another store; the other arguments are read only then.
 */
export function usePersistedStore<T>(
  key: string,
  initialValue: T,
  options: PersistOptions<T> = {},
): Store<T> {
  if (process.env.NODE_ENV !== 'production') {
    const hook = `usePersistedStore("${key}")`
    const { storage, serialize = whole, deserialize = whole } = options
    checkFunctions(hook, serialize, deserialize)
    if (storage !== undefined && typeof storage?.getItem !== 'function') {
      throw new TypeError(`${hook} needs a storage object, such as sessionStorage.`)
    }
  }
  // oxlint-disable-next-line react/exhaustive-deps -- Only another key makes another store.
  const persisted = useMemo(() => createPersistedStore(key, initialValue, options), [key])
  useOwnership(persisted)
  return persisted.store
}
