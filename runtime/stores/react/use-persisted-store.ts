import { useMemo } from 'react'
import { checkFunction, checkOptions, checkString, refuse } from '../../checks.ts'
import { createPersistedStore, type PersistOptions } from '../persisted-store.ts'
import type { Store } from '../store.ts'
import { useOwnership } from './use-ownership.ts'

/**
 * A store that is kept in storage under `key` and follows other tabs. The calling component does not subscribe to
 * it. Another key gives another store; the other arguments are read only then.
 *
 * The initial value is not saved. A write is saved even after the component has unmounted. The store catches up when
 * the page comes back from the back-forward cache.
 *
 * @example
 * const theme = useStoreValue(usePersistedStore('theme', 'light'))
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

function checkPersisted(key: string, options: unknown): void {
  checkString('usePersistedStore', 'the key', key)
  checkOptions<PersistOptions<unknown>>(`usePersistedStore("${key}")`, 'the options', options, {
    storage(where, what, value) {
      const storage = value as Partial<Storage> | null
      if (typeof storage?.getItem !== 'function') refuse(where, what, 'like sessionStorage', value)
    },
    serialize: checkFunction,
    deserialize: checkFunction,
  })
}
