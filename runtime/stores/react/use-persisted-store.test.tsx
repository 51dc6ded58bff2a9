import { act, renderHook } from '@testing-library/react'
import { type PersistOptions, usePersistedStore, useStoreValue } from 'actionscope'
import { StrictMode } from 'react'
import { afterEach, expect, it, vi } from 'vitest'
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
  writeInOtherTab('3')
  expect(result.current.getValue()).toBe('initial')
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

it.each([[{ tags: new Set([1]) }], [new Map()], [1n], [() => {}]])(
  'reports %o, which JSON would lose, and keeps the stored text',
  (value) => {
    const reported = catchReports()
    localStorage.setItem('prefs', '1')
    mount().result.current.setValue(value)
    expect([localStorage.getItem('prefs'), reported.mock.calls.length]).toEqual(['1', 1])
  },
)
