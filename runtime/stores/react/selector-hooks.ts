import { checkFunction, checkObject } from '../../checks.ts'
import { shallowEqual } from '../equality.ts'
import { childOf, keysOf, type Path, type ValueAt } from '../path.ts'
import type { EqualityFn } from '../selection.ts'
import type { Source, StoreValues } from '../source.ts'
import type { Store } from '../store.ts'
import { selectAll, useCombined, useSelection } from './use-selection.ts'

/** What `selector` makes of a store. While `equalityFn` holds, the earlier result stays and nothing renders. */
export function useStoreSelector<T, R>(
  store: Store<T>,
  selector: (value: T) => R,
  equalityFn?: EqualityFn<NoInfer<R>>,
): R {
  return useSelection('useStoreSelector', store, selector, equalityFn)
}

/** Like `useStoreSelector`, over the values of several stores. */
export function useMultiStoreSelector<const Stores extends readonly Source<unknown>[], R>(
  stores: Stores,
  selector: (values: StoreValues<Stores>) => R,
  equalityFn?: EqualityFn<NoInfer<R>>,
): R {
  const hook = 'useMultiStoreSelector'
  return useSelection(hook, useCombined<StoreValues<Stores>>(hook, stores), selector, equalityFn)
}

/** The value at a path, or `undefined` where the path ends early. A path also leads through Maps. */
export function useStorePathSelector<T, const P extends Path>(
  store: Store<T>,
  path: P,
  equalityFn?: EqualityFn<ValueAt<T, P>>,
): ValueAt<T, P> {
  const keys = keysOf(path)
  const select = (value: T): ValueAt<T, P> => keys.reduce<unknown>(childOf, value) as ValueAt<T, P>
  return useSelection('useStorePathSelector', store, select, equalityFn)
}

/** The results of named selectors, in an object that keeps its identity until one of them changes. */
export function useStoreValues<T, Selectors extends Record<string, (value: T) => unknown>>(
  store: Store<T>,
  selectors: Selectors,
): { [Name in keyof Selectors]: ReturnType<Selectors[Name]> }
export function useStoreValues<T>(store: Store<T>, selectors: Record<string, (value: T) => unknown>): object {
  const hook = 'useStoreValues'
  if (process.env.NODE_ENV !== 'production') {
    checkObject(hook, 'the selectors', selectors)
    for (const [name, select] of Object.entries(selectors))
      checkFunction(hook, `the selector "${name}"`, select)
  }
  const selectEach = (value: T): object =>
    Object.fromEntries(Object.entries(selectors).map(([name, select]) => [name, select(value)]))
  return useSelection(hook, store, selectEach, shallowEqual)
}

const NO_VALUE = { value: undefined }
const NO_STORE: Source<unknown> = { parts: [], subscribe: () => () => {}, getSnapshot: () => NO_VALUE }

/**
 * A store's value, or what `selector` makes of it. The component renders again when that result changes.
 * With no store the result is `undefined`.
 *
 * @example
 * const count = useStoreValue(cart, (value) => value.count)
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
  selector: (value: unknown) => unknown = selectAll,
): unknown {
  return useSelection('useStoreValue', store ?? NO_STORE, store ? selector : selectAll)
}
