import { useMemo, useState } from 'react'
import { checkString } from '../../checks.ts'
import { currentComponentName } from '../../react/react-internals.ts'
import { createOwnedStore, type Store } from '../store.ts'
import { useStoreValue } from './selector-hooks.ts'
import { useOwnership } from './use-ownership.ts'

/** A component's own store and its present value. */
export interface LocalStore<T> {
  readonly value: T
  /** Takes the next value, or a function from the latest value to the next. */
  readonly setValue: (next: T | ((current: T) => T)) => void
  readonly store: Store<T>
}

/** A store that lives as long as the calling component, which subscribes to it. The arguments are read once. */
export function useLocalStore<T>(initialValue: T, name = 'local'): LocalStore<T> {
  const [local] = useState(() => {
    if (process.env.NODE_ENV !== 'production') checkString('useLocalStore', 'the name', name)
    const component = process.env.NODE_ENV !== 'production' ? currentComponentName() : undefined
    const owned = createOwnedStore(name, initialValue, {}, component)
    const setValue: LocalStore<T>['setValue'] = (next) =>
      typeof next === 'function'
        ? owned.write((next as (current: T) => T)(owned.store.getSnapshot().value), 'update')
        : owned.write(next, 'set')
    return { ...owned, setValue }
  })
  useOwnership(local)
  const { store, setValue } = local
  const value = useStoreValue(store)
  return useMemo(() => ({ value, setValue, store }), [value, setValue, store])
}
