import { createStore, createStoreContext, type Store, useStoreValue } from '../../index.ts'
import { expectTypeOf } from 'vitest'

const Inferred = createStoreContext('Inferred', {
  count: 0,
  open: false,
  theme: 'light' as 'light' | 'dark',
  user: { name: '' },
  owner: { initialValue: null as { id: string } | null },
  tags: { initialValue: [] as string[], strategy: 'shallow' },
  settings: { initialValue: { size: 1 }, validator: (value) => value.size > 0 },
  versioned: {
    initialValue: { version: 1 },
    comparisonOptions: { customComparator: (a, b) => a.version === b.version },
  },
})

const Explicit = createStoreContext<{ role: 'admin' | 'guest'; ids: number[] }>('Explicit', {
  role: 'guest',
  ids: { initialValue: [], validator: (ids) => ids.length < 3 },
})

// oxlint-disable-next-line typescript/no-explicit-any -- apps do declare such stores
createStoreContext<Record<'bare' | 'configured', any>>('Loose', {
  bare: { n: 1 },
  configured: { initialValue: {}, comparisonOptions: { customComparator: (a, b) => a === b } },
})

// @ts-expect-error -- the value does not fit the declared type
createStoreContext<{ count: number }>('Wrong', { count: 'one' })

export function useStoreTypes(maybe: Store<number> | null): void {
  expectTypeOf(Inferred.useStore('count')).toEqualTypeOf<Store<number>>()
  expectTypeOf(Inferred.useStore('open')).toEqualTypeOf<Store<boolean>>()
  expectTypeOf(Inferred.useStore('theme')).toEqualTypeOf<Store<'light' | 'dark'>>()
  expectTypeOf(Inferred.useStore('user')).toEqualTypeOf<Store<{ name: string }>>()
  expectTypeOf(Inferred.useStore('owner')).toEqualTypeOf<Store<{ id: string } | null>>()
  expectTypeOf(Inferred.useStore('tags')).toEqualTypeOf<Store<string[]>>()
  expectTypeOf(Inferred.useStore('settings')).toEqualTypeOf<Store<{ size: number }>>()
  expectTypeOf(Inferred.useStore('versioned')).toEqualTypeOf<Store<{ version: number }>>()
  expectTypeOf(Explicit.useStoreManager().getStore('ids')).toEqualTypeOf<Store<number[]>>()
  expectTypeOf(useStoreValue(Inferred.useStore('user'), (user) => user.name)).toEqualTypeOf<string>()
  expectTypeOf(useStoreValue(maybe)).toEqualTypeOf<number | undefined>()
  expectTypeOf(createStore('n', 0, { validator: (n) => n > 0 })).toEqualTypeOf<Store<number>>()
  // @ts-expect-error -- no such store
  Inferred.useStore('missing')
  // @ts-expect-error -- not a role
  Explicit.useStore('role').setValue('root')
  // @ts-expect-error -- an updater returns the value or nothing
  Explicit.useStore('ids').update((ids) => ids.push(1))
}
