import { act, render, renderHook } from '@testing-library/react'
import {
  composeProviders,
  createDeclarativeStorePattern,
  createStore,
  createStoreContext,
  useStoreValue,
} from 'actionscope'
import { StrictMode, Suspense, useLayoutEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

const Shop = createStoreContext('Shop', {
  count: 0,
  user: { initialValue: { name: 'Ada' }, strategy: 'deep' },
})

function Count() {
  const store = Shop.useStore('count')
  return <button onClick={() => store.update((n) => n + 1)}>{useStoreValue(store)}</button>
}

it('gives each Provider stores of its own', () => {
  const Wrapped = Shop.withProvider(Count, { displayName: 'Counter' })
  const view = render(
    <>
      <Wrapped />
      <Wrapped />
    </>,
  )
  act(() => {
    view.getAllByRole('button')[0]!.click()
  })
  expect(view.container.textContent).toBe('10')
  expect(Wrapped.displayName).toBe('Counter')
})

it('describes its stores under the registryId, and clears them in place', () => {
  const wrapper = Shop.withProvider(({ children }: any) => children, { registryId: 'left' })
  const { result } = renderHook(
    () => [Shop.useStoreManager(), useStoreValue(Shop.useStore('count'))] as const,
    { wrapper },
  )
  const [manager] = result.current
  expect(manager.getInfo()).toEqual({ name: 'left', storeCount: 2, availableStores: ['count', 'user'] })
  expect(manager.getStore('user').getValue()).toEqual({ name: 'Ada' })
  act(() => {
    manager.getStore('count').setValue(5)
  })
  expect(result.current[1]).toBe(5)
  act(() => {
    manager.clear()
  })
  expect(result.current[1]).toBe(0)
  expect(result.current[0]).toBe(manager)
  expect(() => manager.getStore('toString' as any)).toThrow(/"left" has no store "toString".*count, user/)
})

it('names the context when a hook has no Provider', () => {
  expect(() => renderToString(<Count />)).toThrow(/useStore.*"Shop"/)
})

it('refuses a bad definition at the call, under either name', () => {
  for (const create of [createStoreContext, createDeclarativeStorePattern]) {
    expect(() => create('Shop', { cart: { initialValue: [], strategy: 'fuzzy' } })).toThrow(
      /"cart" of "Shop".*fuzzy/,
    )
  }
})

it('composes Providers with the first outermost', () => {
  const Both = composeProviders([({ children }) => <b>{children}</b>, ({ children }) => <i>{children}</i>])
  expect(renderToString(<Both>x</Both>)).toBe('<b><i>x</i></b>')
  expect(() => composeProviders([Shop.Provider, undefined as any])).toThrow(/index 1/)
})

it('renders only when the selection changes, and does not loop on a new object', () => {
  const store = createStore('s', { a: 1, b: 1 })
  let renders = 0
  const narrow = renderHook(() => (renders++, useStoreValue(store, ({ a }) => a)))
  const fresh = renderHook(() => useStoreValue(store, ({ b }) => ({ b })))
  act(() => {
    store.setValue({ a: 1, b: 2 })
  })
  expect([renders, fresh.result.current]).toEqual([1, { b: 2 }])
  act(() => {
    store.setValue({ a: 2, b: 2 })
  })
  expect([renders, narrow.result.current]).toEqual([2, 2])
})

it('follows a change of store, and gives undefined for none', () => {
  const store = createStore('s', 1)
  const { result, rerender } = renderHook((source: any) => useStoreValue(source), {
    initialProps: store as any,
  })
  expect(result.current).toBe(1)
  rerender(null)
  expect([result.current, store.getListenerCount()]).toEqual([undefined, 0])
})

it("is attached once under StrictMode, before a child's first write, until it unmounts", () => {
  const reports = watchReports('count')
  function Writer() {
    const store = Shop.useStore('count')
    useLayoutEffect(() => store.setValue(1), [store])
    return null
  }
  render(
    <StrictMode>
      <Shop.Provider>
        <Writer />
      </Shop.Provider>
    </StrictMode>,
  ).unmount()
  expect(reports.lines).toEqual([
    ['attached'],
    ['storeWritten', 1, 'set'],
    ['storeWriteDropped', 1, 'equal'],
    ['detached'],
  ])
  expect(reports.subjects).toMatchObject([{ context: 'Shop' }])
})

it('leaves no trace of a server render or of one that is thrown away', async () => {
  const reports = watchReports('count')
  function Pending(): never {
    throw new Promise(() => {})
  }
  expect(
    renderToString(
      <Shop.Provider>
        <Count />
      </Shop.Provider>,
    ),
  ).toBe('<button>0</button>')
  await act(async () =>
    render(
      <Suspense>
        <Shop.Provider>
          <Count />
          <Pending />
        </Shop.Provider>
      </Suspense>,
    ),
  )
  expect(reports.lines).toEqual([])
})
