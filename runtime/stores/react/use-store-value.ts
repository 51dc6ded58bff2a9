import { useMemo, useSyncExternalStore } from 'react'
import type { Store } from '../store.ts'
import { createSelection } from './selection.ts'
import { useSubscriberReports } from './use-subscriber-reports.ts'

const subscribeToNothing = () => (): void => {}

/**
 * A store's value, or what `selector` makes of it. The component renders again when that result changes.
 * With no store the result is `undefined`.
 */
export function useStoreValue<T>(store: Store<T>): T
export function useStoreValue<T>(store: Store<T> | null | undefined): T | undefined
export function useStoreValue<T, R>(store: Store<T>, selector: (value: T) => R): R
export function useStoreValue<T, R>(
  store: Store<T> | null | undefined,
  selector: (value: T) => R,
): R | undefined
export function useStoreValue<T>(
  store: Store<T> | null | undefined,
  selector?: (value: T) => unknown,
): unknown {
  const selection = useMemo(() => createSelection(store, selector), [store, selector])
  const selected = useSyncExternalStore(
    store?.subscribe ?? subscribeToNothing,
    selection.read,
    selection.read,
  )
  // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
  if (process.env.NODE_ENV !== 'production') useSubscriberReports(store, selection, selected)
  return selected
}
