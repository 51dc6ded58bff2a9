import { act, renderHook } from '@testing-library/react'
import * as api from 'actionscope'
import {
  createStore,
  deepEqual,
  shallowEqual,
  useMultiStoreSelector,
  useStorePathSelector,
  useStoreSelector,
  useStoreValues,
} from 'actionscope'
import fc from 'fast-check'
import { StrictMode, useEffect, useLayoutEffect } from 'react'
import { expect, it, vi } from 'vitest'

const createUser = () => createStore('user', { name: 'Ada', visits: 0, home: { city: 'Oslo' } })
type User = ReturnType<typeof createUser>

it.each<[string, (user: User) => unknown]>([
  ['useStoreSelector', (user) => api.useStoreSelector(user, ({ name }) => ({ name }), shallowEqual)],
  ['useStoreValues', (user) => api.useStoreValues(user, { name: ({ name }) => name })],
  [
    'useMultiStoreSelector',
    (user) => api.useMultiStoreSelector([user], ([{ name }]) => ({ name }), shallowEqual),
  ],
  [
    'useComputedStore',
    (user) => api.useComputedStore(user, ({ name }) => ({ name }), { equalityFn: deepEqual }),
  ],
  [
    'useMultiComputedStore',
    (user) => api.useMultiComputedStore([user], ([{ name }]) => ({ name }), { equalityFn: deepEqual }),
  ],
])('%s keeps an equal result, and renders for a changed one', async (_, useName) => {
  const user = createUser()
  const rendered = vi.fn()
  const { result, rerender, unmount } = renderHook(() => (rendered(), useName(user)), { wrapper: StrictMode })
  const first = result.current
  rerender()
  expect(result.current).toBe(first)
  rendered.mockClear()
  await act(async () => user.update((draft) => void (draft.visits += 1)))
  expect(rendered).not.toHaveBeenCalled()
  await act(async () => user.update((draft) => void (draft.name = 'Bo')))
  expect([first, result.current]).toEqual([{ name: 'Ada' }, { name: 'Bo' }])
  unmount()
  expect(user.getListenerCount()).toBe(0)
})

it('uses the selector of the latest render', () => {
  const list = createStore('list', ['a', 'b'])
  const { result, rerender } = renderHook(
    (index: number) => useStoreSelector(list, (items) => items[index]),
    { initialProps: 0 },
  )
  rerender(1)
  expect(result.current).toBe('b')
})

it('shows the latest selection after any mix of writes, new selectors and writes from effects', () => {
  const cell = fc.integer({ min: 0, max: 2 })
  const moment = fc.constantFrom('event', 'layout', 'passive')
  const steps = fc.array(fc.record({ index: cell, written: fc.tuple(cell, cell, cell), moment }))
  fc.assert(
    fc.property(steps, (all) => {
      const list = createStore('list', [0, 0, 0])
      function useCell(step: (typeof all)[number] | undefined) {
        useLayoutEffect(() => (step?.moment === 'layout' ? list.setValue(step.written) : undefined), [step])
        useEffect(() => (step?.moment === 'passive' ? list.setValue(step.written) : undefined), [step])
        return useStoreSelector(list, (items) => items[step?.index ?? 0])
      }
      const { result, rerender, unmount } = renderHook(useCell)
      for (const step of all) {
        rerender(step)
        if (step.moment === 'event') act(() => list.setValue(step.written))
        expect(result.current).toBe(step.written[step.index])
      }
      unmount()
    }),
    { seed: 1 },
  )
})

it('throws from the render, not from the write, when a change breaks a selector', () => {
  const name = createStore<string | null>('name', 'Ada')
  renderHook(() => useStoreSelector(name, (text) => text!.length))
  let written = false
  expect(() =>
    act(() => {
      name.setValue(null)
      written = true
    }),
  ).toThrow(/length/)
  expect(written).toBe(true)
})

it('follows a list of stores that changes, without looping on a new array', async () => {
  const [a, b, c] = [createStore('a', 1), createStore('b', 2), createStore('c', 3)]
  const { result, rerender } = renderHook((stores) => useMultiStoreSelector([...stores], (all) => [...all]), {
    initialProps: [a, b],
  })
  await act(async () => b.setValue(5))
  expect(result.current).toEqual([1, 5])
  rerender([c])
  await act(async () => c.setValue(4))
  expect(result.current).toEqual([4])
  expect([a, b, c].map((store) => store.getListenerCount())).toEqual([0, 0, 1])
})

it.each([
  ['home.city', 'Oslo'],
  [['home', 'city'], 'Oslo'],
  ['list.0', 7],
  [['a.b'], 'dotted'],
  [['map', 1], 'one'],
  ['none.deeper.still', undefined],
])('selects the path %j', (path, expected) => {
  const value = { home: { city: 'Oslo' }, list: [7], 'a.b': 'dotted', map: new Map([[1, 'one']]), none: null }
  const store = createStore('s', value)
  expect(renderHook(() => useStorePathSelector(store, path)).result.current).toBe(expected)
})

it("keeps a path's value while its equality function holds", async () => {
  const user = createUser()
  const { result } = renderHook(() => useStorePathSelector(user, 'home', shallowEqual))
  const home = result.current
  await act(async () => user.update((draft) => void (draft.home = { city: 'Oslo' })))
  expect(result.current).toBe(home)
  await act(async () => user.update((draft) => void (draft.home.city = 'Rome')))
  expect(result.current).toEqual({ city: 'Rome' })
})

it('computes once per change with a stable function, however often it renders', async () => {
  const count = createStore('count', 1)
  const double = vi.fn((n: number) => n * 2)
  const { result, rerender } = renderHook(() => api.useComputedStore(count, double))
  rerender()
  await act(async () => count.setValue(2))
  expect([result.current, double.mock.calls]).toEqual([4, [[1], [2]]])
})

const store: any = createStore('s', 0)
const bad: any = 42
it.each<[RegExp, () => unknown]>([
  [/useStoreValue: the store must be a store, but is \d/, () => api.useStoreValue(bad)],
  [/useStoreSelector: the store must be a store, but is null/, () => useStoreSelector(null as any, String)],
  [/useStoreSelector: equalityFn must be a function/, () => useStoreSelector(store, String, bad)],
  [/useStoreValues: the selectors must be an object/, () => useStoreValues(store, bad)],
  [/useStoreValues: the selector "bad" must be a function/, () => useStoreValues(store, { bad })],
  [/useStorePathSelector: the path must be a dotted string/, () => useStorePathSelector(store, bad)],
  [/useMultiStoreSelector: the stores must be an array/, () => useMultiStoreSelector(store, String)],
  [
    /useMultiComputedStore: the item at index 1 must be a store/,
    () => api.useMultiComputedStore([store, bad], String),
  ],
  [/useComputedStoreInstance: compute must be a function/, () => api.useComputedStoreInstance([store], bad)],
  [/useAsyncComputedStore: compute must be a function/, () => api.useAsyncComputedStore([store], bad)],
  [/name must be a string/, () => api.useLocalStore(0, bad)],
  [
    /"k".*storage must be like sessionStorage/,
    () => api.usePersistedStore('k', 0, { storage: 'local' as any }),
  ],
  [/"k".*serialize must be a function/, () => api.usePersistedStore('k', 0, { serialize: bad })],
])('refuses bad input with %s', (message, useBadly) => {
  expect(() => renderHook(useBadly)).toThrow(message)
})
