import { useEffect, useMemo } from 'react'
import { checkFunction, checkOptions, checkString } from '../../checks.ts'
import { useClientLayoutEffect } from '../../react/effects.ts'
import { createComputedStore, reportErrors } from '../computed-store.ts'
import type { EqualityFn } from '../selection.ts'
import type { Source, StoreValues } from '../source.ts'
import type { Store } from '../store.ts'
import { checkOptionalFunction } from '../store-checks.ts'
import { useOwnership } from './use-ownership.ts'
import { useCombined, useSelection } from './use-selection.ts'

/** When a computed value counts as changed. */
export interface ComputedConfig<R> {
  /** `Object.is` by default. */
  readonly equalityFn?: EqualityFn<R> | undefined
}

/** Read when the store is made. */
export interface ComputedInstanceConfig<R> extends ComputedConfig<R> {
  /** `computed` by default. */
  readonly name?: string | undefined
}

/** A value derived from a store. It is computed again when the store or the function changes. */
export function useComputedStore<T, R>(
  store: Store<T>,
  compute: (value: T) => R,
  config?: ComputedConfig<NoInfer<R>>,
): R {
  const hook = 'useComputedStore'
  if (process.env.NODE_ENV !== 'production') checkConfig(hook, config)
  return useSelection(hook, store, compute, config?.equalityFn)
}

/** Like `useComputedStore`, over the values of several stores. */
export function useMultiComputedStore<const Stores extends readonly Source<unknown>[], R>(
  stores: Stores,
  compute: (values: StoreValues<Stores>) => R,
  config?: ComputedConfig<NoInfer<R>>,
): R {
  const hook = 'useMultiComputedStore'
  if (process.env.NODE_ENV !== 'production') checkConfig(hook, config)
  return useSelection(hook, useCombined<StoreValues<Stores>>(hook, stores), compute, config?.equalityFn)
}

/**
 * A read-only store of a derived value. The calling component does not subscribe to it. It keeps its identity until
 * the list of stores changes.
 *
 * When `compute` changes, the value follows before the next paint. A result that is never `deepEqual` twice, such as
 * one that holds a new function, waits for the next change of a store.
 *
 * If `compute` throws because a prop and a store change together, the old value stays until the new prop is
 * committed. If it goes on throwing, so does each read.
 */
export function useComputedStoreInstance<const Stores extends readonly Source<unknown>[], R>(
  stores: Stores,
  compute: (values: StoreValues<Stores>) => R,
  config: ComputedInstanceConfig<NoInfer<R>> = {},
): Store<R> {
  const hook = 'useComputedStoreInstance'
  if (process.env.NODE_ENV !== 'production') {
    checkFunction(hook, 'compute', compute)
    checkOptions<ComputedInstanceConfig<R>>(hook, 'the config', config, {
      name: checkString,
      equalityFn: checkFunction,
    })
  }
  const { name = 'computed', equalityFn } = config
  const source = useCombined<StoreValues<Stores>>(hook, stores)
  // oxlint-disable-next-line react/exhaustive-deps -- Only other stores make another store.
  const computed = useMemo(() => createComputedStore(name, source, compute, equalityFn), [source])
  computed.expect(compute)
  useOwnership(computed)
  useClientLayoutEffect(() => computed.redefine(compute), [computed, compute])
  if (process.env.NODE_ENV !== 'production') {
    // Not while `<Activity>` hides the component, since React is then slow to render it with its new props.
    // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
    useEffect(() => reportErrors(computed.store), [computed])
  }
  return computed.store
}

function checkConfig(hook: string, config: unknown): void {
  checkOptions<ComputedConfig<unknown>>(hook, 'the config', config ?? {}, {
    equalityFn: checkOptionalFunction,
  })
}
