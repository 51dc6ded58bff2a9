import {
  createStore,
  createStoreContext,
  useAsyncComputedStore,
  useComputedStoreInstance,
  useLocalStore,
  usePersistedStore,
  useStoreValue,
} from 'actionscope'
import { createElement, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'

it('shares no state between requests', () => {
  const Session = createStoreContext('Session', { seen: [] as string[] })
  const Page = Session.withProvider(function Visit({ user }: { user: string }) {
    const seen = Session.useStore('seen')
    useState(() => seen.update((users) => void users.push(user)))
    return useStoreValue(seen).join()
  })
  expect(['Ada', 'Bo'].map((user) => renderToString(createElement(Page, { user })))).toEqual(['Ada', 'Bo'])
})

it('renders the present value of a store that stands alone', () => {
  const count = createStore('count', 0)
  count.setValue(1)
  expect(renderToString(createElement(() => useStoreValue(count)))).toBe('1')
})

it('renders initial values, and touches neither storage nor an async function', () => {
  const touched = vi.fn()
  const storage = { getItem: touched, setItem: touched, removeItem: touched }
  function Page() {
    const stores = [useLocalStore(2).store, usePersistedStore('n', 3, { storage })] as const
    const product = useStoreValue(useComputedStoreInstance(stores, ([a, b]) => a * b))
    return `${product} ${useAsyncComputedStore(stores, touched).loading}`
  }
  expect(renderToString(createElement(Page))).toBe('6 true')
  expect(touched).not.toHaveBeenCalled()
})
