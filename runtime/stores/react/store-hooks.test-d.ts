import { expectTypeOf } from 'vitest'
import {
  assertStoreValue,
  createStore,
  deepEqual,
  shallowEqual,
  type Store,
  useAsyncComputedStore,
  useComputedStore,
  useComputedStoreInstance,
  useLocalStore,
  useMultiComputedStore,
  useMultiStoreSelector,
  usePersistedStore,
  useStorePathSelector,
  useStoreSelector,
  useStoreValues,
} from '../../index.ts'

const user = createStore('user', { name: '', address: null as { city: string } | null, scores: [1] })
const count = createStore('count', 0)

export function useInferredTypes(maybe: number | undefined): void {
  expectTypeOf(useStoreSelector(user, ({ name }) => ({ name }), shallowEqual)).toEqualTypeOf<{
    name: string
  }>()
  expectTypeOf(
    useStoreSelector(
      user,
      (u) => u.name,
      (a, b) => a.length === b.length,
    ),
  ).toEqualTypeOf<string>()
  expectTypeOf(useStoreValues(user, { name: (u) => u.name, n: (u) => u.scores.length })).toEqualTypeOf<{
    name: string
    n: number
  }>()
  expectTypeOf(useMultiStoreSelector([user, count], ([u, n]) => u.name.repeat(n))).toEqualTypeOf<string>()
  expectTypeOf(useStorePathSelector(user, 'name')).toEqualTypeOf<string>()
  expectTypeOf(useStorePathSelector(user, 'address.city')).toEqualTypeOf<string | undefined>()
  expectTypeOf(useStorePathSelector(user, ['scores', 0])).toEqualTypeOf<number | undefined>()
  expectTypeOf(useStorePathSelector(user, String(maybe))).toEqualTypeOf<unknown>()
  expectTypeOf(useComputedStore(count, (n) => [n], { equalityFn: deepEqual })).toEqualTypeOf<number[]>()
  expectTypeOf(useMultiComputedStore([count, count], ([a, b]) => a * b)).toEqualTypeOf<number>()
  expectTypeOf(useComputedStoreInstance([count], ([n]) => n * 2, { name: 'x' })).toEqualTypeOf<
    Store<number>
  >()
  expectTypeOf(
    useAsyncComputedStore([user], async ([u]) => u.name, { initialValue: null }).value,
  ).toEqualTypeOf<string | null>()
  expectTypeOf(useAsyncComputedStore(async ([n]) => n + 1, [count]).value).toEqualTypeOf<number | undefined>()
  expectTypeOf(useLocalStore(0).value).toEqualTypeOf<number>()
  expectTypeOf(usePersistedStore('size', 1, { serialize: String, deserialize: Number })).toEqualTypeOf<
    Store<number>
  >()
  expectTypeOf(assertStoreValue(maybe, 'maybe')).toEqualTypeOf<number>()
}

export function useWrongTypes(): void {
  // @ts-expect-error -- the selector is for another type
  useStoreSelector(count, (text: string) => text)
  // @ts-expect-error -- there is no second store
  useMultiStoreSelector([count], ([, second]) => second)
  // @ts-expect-error -- not a store
  useMultiComputedStore([count, 1], () => 0)
  // @ts-expect-error -- not a number
  useLocalStore(0).setValue('one')
  // @ts-expect-error -- storage holds text
  usePersistedStore('size', 1, { serialize: (n) => n })
}
