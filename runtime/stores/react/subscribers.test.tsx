import { act, render } from '@testing-library/react'
import { createStore, useMultiStoreSelector, useStoreValue } from 'actionscope'
import { memo, StrictMode, Suspense } from 'react'
import { expect, it } from 'vitest'
import type { StoreSubject } from '../../observer/subjects.ts'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

const subscribersOf = (name: string) => (watchReports(name).subjects[0] as StoreSubject).subscribers()

it('tells a late observer who subscribes, and only the renders that the store caused', () => {
  const store = createStore('pair', { a: 1, b: 2 })
  const Field = memo(function Field({ of }: { of: 'a' | 'b' }) {
    return useStoreValue(store, (pair) => pair[of])
  })
  const fields = (...keys: ('a' | 'b')[]) => keys.map((of, index) => <Field key={index} of={of} />)
  const view = render(fields('a', 'a'), { wrapper: StrictMode })
  act(() => store.setValue({ a: 1, b: 3 }))
  view.rerender(fields('a', 'b'))
  expect(subscribersOf('pair')).toEqual([{ component: 'Field', count: 2, renders: 0 }])
  act(() => store.setValue({ a: 1, b: 4 }))
  act(() => store.setValue({ a: 2, b: 5 }))
  view.rerender(fields('a'))
  expect(subscribersOf('pair')).toEqual([{ component: 'Field', count: 1, renders: 3 }])
  view.unmount()
  expect(subscribersOf('pair')).toEqual([])
})

it('counts a component with two hooks once, and batched writes as one render', () => {
  const store = createStore('twice', 1)
  function Twice() {
    return useStoreValue(store) + useStoreValue(store, (n) => n * 2)
  }
  render(<Twice />, { wrapper: StrictMode })
  act(() => [2, 3].forEach(store.setValue))
  act(() => store.setValue(4))
  expect(subscribersOf('twice')).toEqual([{ component: 'Twice', count: 1, renders: 2 }])
})

it('counts no render that suspends, and forgets a component that unmounts while hidden', async () => {
  const store = createStore('hidden', 0)
  const never = new Promise(() => {})
  function Waiting() {
    if (useStoreValue(store) > 0) throw never
    return null
  }
  const view = render(<Waiting />, { wrapper: Suspense })
  await act(async () => store.setValue(1))
  expect(subscribersOf('hidden')).toEqual([{ component: 'Waiting', count: 1, renders: 0 }])
  await act(async () => view.unmount())
  expect(subscribersOf('hidden')).toEqual([])
})

it('blames a render on the store whose change caused it', () => {
  const [left, right] = [createStore('left', 1), createStore('right', 1)]
  function Larger() {
    return useMultiStoreSelector([left, right], (values) => Math.max(...values))
  }
  render(<Larger />)
  act(() => left.setValue(0))
  act(() => right.setValue(2))
  expect(subscribersOf('left')).toEqual([{ component: 'Larger', count: 1, renders: 0 }])
  expect(subscribersOf('right')).toEqual([{ component: 'Larger', count: 1, renders: 1 }])
})
