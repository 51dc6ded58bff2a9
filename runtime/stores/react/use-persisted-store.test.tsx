import { act, render, renderHook } from '@testing-library/react'
import { type PersistOptions, usePersistedStore, useStoreValue } from 'actionscope'
import { StrictMode, useEffect, useLayoutEffect } from 'react'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

afterEach(() => {
  vi.restoreAllMocks()
  localStorage.clear()
  sessionStorage.clear()
})

const mount = (options?: PersistOptions<any>) =>
  renderHook(() => usePersistedStore<any>('prefs', 'initial', options), { wrapper: StrictMode })
const catchReports = () => vi.spyOn(console, 'error').mockImplementation(() => {})
const fail = () => {
  throw new DOMException('Refused')
}

function writeInOtherTab(text: string | null): void {
  if (text === null) localStorage.clear()
  else localStorage.setItem('prefs', text)
  window.dispatchEvent(new StorageEvent('storage', { key: text === null ? null : 'prefs' }))
}

// Browsers hold text like this from earlier releases. It must stay readable, so never edit it.
const STORED_TEXT = '{"theme":"dark","sizes":[1,2.5],"note":"naïve \\"☃\\"","owner":null}'
const STORED_VALUE = { theme: 'dark', sizes: [1, 2.5], note: 'naïve "☃"', owner: null }

it('reads the stored format in its first render', () => {
  localStorage.setItem('prefs', STORED_TEXT)
  const seen: unknown[] = []
  renderHook(() => seen.push(useStoreValue(usePersistedStore('prefs', {}))))
  expect(seen).toEqual([STORED_VALUE])
})

it('writes the stored format under the bare key, and nothing until the app writes', () => {
  const store = mount().result.current
  expect(localStorage).toHaveLength(0)
  store.setValue(STORED_VALUE)
  expect(Object.entries(localStorage)).toEqual([['prefs', STORED_TEXT]])
  store.setValue(undefined)
  expect(localStorage).toHaveLength(0)
})

it('uses the storage and the format that it is given', () => {
  sessionStorage.setItem('prefs', 'a,b')
  const store = mount({
    storage: sessionStorage,
    serialize: (set) => [...set].join(),
    deserialize: (text) => new Set(text.split(',')),
  }).result.current
  store.update((set) => void set.add('c'))
  expect([sessionStorage.getItem('prefs'), localStorage.length]).toEqual(['a,b,c', 0])
})

it.each(['', 'undefined', '{"theme":', "{'a':1}", '\uFEFF{}', '[object Object]'])(
  'reports the text %j once, and keeps it until the app writes',
  (text) => {
    const reported = catchReports()
    localStorage.setItem('prefs', text)
    const store = mount().result.current
    expect([store.getValue(), localStorage.getItem('prefs')]).toEqual(['initial', text])
    expect(reported.mock.calls).toEqual([
      [expect.stringMatching(/"prefs".*could not be read/), expect.any(SyntaxError)],
    ])
    store.setValue(1)
    expect(localStorage.getItem('prefs')).toBe('1')
  },
)

it('follows other tabs without writing back, while it is mounted', () => {
  const reported = catchReports()
  const reports = watchReports('prefs')
  const { result, unmount } = mount()
  writeInOtherTab('[ 1 ]')
  expect([result.current.getValue(), localStorage.getItem('prefs')]).toEqual([[1], '[ 1 ]'])
  writeInOtherTab('[ 2')
  expect([result.current.getValue(), reported.mock.calls.length]).toEqual([[1], 1])
  writeInOtherTab(null)
  expect([result.current.getValue(), localStorage.length]).toEqual(['initial', 0])
  unmount()
  const listener = vi.fn()
  result.current.subscribe(listener)
  writeInOtherTab('3')
  expect(listener).not.toHaveBeenCalled()
  expect(reports.lines.filter(([method]) => /tached/.test(String(method)))).toEqual([
    ['attached'],
    ['detached'],
  ])
})

it('keeps two stores of one key in step within a tab', () => {
  const [one, other] = [mount().result.current, mount().result.current]
  const value = { n: 1 }
  one.setValue(value)
  expect(one.getValue()).toBe(value)
  expect(other.getValue()).toEqual(value)
})

it('moves to another key without carrying the value over', async () => {
  localStorage.setItem('b', '2')
  const { result, rerender } = renderHook((key) => usePersistedStore(key, 0), { initialProps: 'a' })
  await act(async () => result.current.setValue(1))
  rerender('b')
  expect([result.current.getValue(), localStorage.getItem('a')]).toEqual([2, '1'])
})

it('saves a write that comes after it has unmounted', () => {
  const { result, unmount } = mount()
  unmount()
  result.current.setValue('late')
  expect(localStorage.getItem('prefs')).toBe('"late"')
})

it.each<[string, (store: any) => void]>([
  ['update', (store) => store.update((notes: string[]) => void notes.push('late'))],
  ['getValue', (store) => store.setValue([...store.getValue(), 'late'])],
  ['getSnapshot', (store) => store.setValue([...store.getSnapshot().value, 'late'])],
])('builds a late write through %s on what its successor has saved', (_, writeLate) => {
  const first = mount()
  first.result.current.setValue([])
  first.unmount()
  const successor = mount().result.current
  successor.setValue(['one', 'two'])
  writeLate(first.result.current)
  expect(successor.getValue()).toEqual(['one', 'two', 'late'])
  expect(localStorage.getItem('prefs')).toBe('["one","two","late"]')
})

it('writes on top of what another tab has saved, before the event for it has come', () => {
  const store = mount().result.current
  localStorage.setItem('prefs', '1')
  store.update((n) => n + 1)
  expect(localStorage.getItem('prefs')).toBe('2')
  localStorage.setItem('prefs', '3')
  store.setValue(2)
  expect(localStorage.getItem('prefs')).toBe('2')
})

it('catches up when the page is shown again', () => {
  const store = mount().result.current
  localStorage.setItem('prefs', '1')
  window.dispatchEvent(new Event('pageshow'))
  expect(store.getValue()).toBe(1)
})

it('saves a Date, a URL and the fields of an instance', () => {
  class Point {
    x = 1
  }
  mount().result.current.setValue([new Date(0), new URL('about:blank'), new Point(), null])
  expect(localStorage.getItem('prefs')).toBe('["1970-01-01T00:00:00.000Z","about:blank",{"x":1},null]')
})

describe.each([useEffect, useLayoutEffect])('a write from an effect during hydration, %#', (useAnyEffect) => {
  async function visit(count: (store: any, visits: number) => void, hydrate = true) {
    const warned = vi.spyOn(console, 'warn').mockImplementation(() => {})
    localStorage.setItem('visits', '5')
    let store: any
    function Visits() {
      store = usePersistedStore('visits', 0)
      const visits = useStoreValue<number>(store)
      // oxlint-disable-next-line react/exhaustive-deps -- It counts once.
      useAnyEffect(() => count(store, visits), [])
      return visits
    }
    const container = Object.assign(document.createElement('div'), { textContent: '0' })
    await act(async () => render(<Visits />, { container, hydrate }))
    return { store, warned, container }
  }

  it('warns of setValue, and points to update', async () => {
    const { warned } = await visit((store, visits) => store.setValue(visits + 1))
    expect(warned.mock.calls).toEqual([[expect.stringMatching(/"visits".*hydration.*update/)]])
  })

  it('builds on the stored value with update, and does not warn of a later setValue', async () => {
    const { store, warned, container } = await visit((visits) => visits.update((n: number) => n + 1))
    expect(container.textContent).toBe('6')
    await act(async () => store.setValue(0))
    expect(warned).not.toHaveBeenCalled()
  })

  it('is right, and silent, where nothing hydrates', async () => {
    const { warned, container } = await visit((store, visits) => store.setValue(visits + 1), false)
    expect([container.textContent, warned.mock.calls]).toEqual(['6', []])
  })
})

it.each([
  ['full', () => vi.spyOn(Storage.prototype, 'setItem').mockImplementation(fail)],
  ['blocked', () => vi.spyOn(globalThis, 'localStorage', 'get').mockImplementation(fail)],
])('works in memory when storage is %s, and says so', (_, breakStorage) => {
  const reported = catchReports()
  breakStorage()
  const store = mount().result.current
  store.setValue(1)
  expect(store.getValue()).toBe(1)
  expect(reported).toHaveBeenLastCalledWith(
    expect.stringMatching(/"prefs".*not be saved/),
    expect.any(DOMException),
  )
})

it.each([
  [{ tags: new Set([1]) }],
  [new Map()],
  [1n],
  [() => {}],
  [{ file: new File(['a'], 'a.txt') }],
  [[/a/]],
  [{ error: new Error('down') }],
  [new URLSearchParams('a=1')],
  [new Uint8Array(2)],
  [new ArrayBuffer(2)],
  [new WeakMap()],
])('reports a value that JSON would lose, and keeps the stored text (%#)', (value) => {
  const reported = catchReports()
  localStorage.setItem('prefs', '1')
  mount().result.current.setValue(value)
  expect([localStorage.getItem('prefs'), reported.mock.calls.length]).toEqual(['1', 1])
})
