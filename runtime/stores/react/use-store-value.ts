import type { Source } from '../source.ts'
import type { Store } from '../store.ts'
import { useSelection, whole } from './use-selection.ts'

const NO_VALUE = { value: undefined }
const NO_STORE: Source<unknown> = { parts: [], subscribe: () => () => {}, getSnapshot: () => NO_VALUE }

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
export function useStoreValue(
  store: Source<unknown> | null | undefined,
  selector: (value: unknown) => unknown = whole,
): unknown {
  return useSelection('useStoreValue', store ?? NO_STORE, store ? selector : whole)
}
