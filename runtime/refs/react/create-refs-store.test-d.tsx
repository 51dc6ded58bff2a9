import type { ReactNode } from 'react'
import { expectTypeOf } from 'vitest'
import { createRefsStore, type RefsMap, useRefsStore, useRegisterRef } from '../../index.ts'

interface Targets {
  tab: HTMLButtonElement
  field: HTMLInputElement
}

const Store = createRefsStore<Targets>()

export function RefsStoreTypes(): ReactNode {
  const store = useRefsStore<Targets>()
  expectTypeOf(Store.useStore()).toEqualTypeOf<RefsMap<Targets>>()
  expectTypeOf(store.get('tab')).toEqualTypeOf<HTMLButtonElement | undefined>()
  // @ts-expect-error -- no such key
  useRegisterRef(store, 'missing')
  // @ts-expect-error -- not an input
  store.register('field', document.body)
  const field = useRegisterRef(store, 'field', { isDefer: false })
  return (
    <Store.Provider refsStore={store}>
      <input ref={field} />
      {/* @ts-expect-error -- a ref to an input */}
      <canvas ref={field} />
    </Store.Provider>
  )
}
