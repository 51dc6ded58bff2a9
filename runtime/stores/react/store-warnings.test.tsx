import { render, renderHook } from '@testing-library/react'
import * as api from 'actionscope'
import { useEffect, useRef } from 'react'
import { afterEach, expect, it, vi } from 'vitest'

afterEach(() => vi.restoreAllMocks())

const catchWarnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {}).mock.calls
const loose: any = api
const store = api.createStore('s', 0)

it.each<[string, string, () => unknown]>([
  ['validate', 'validator', () => loose.createStore('s', 0, { validate: Boolean })],
  ['ignoredKeys', 'ignoreKeys', () => loose.createStore('s', 0, { comparisonOptions: { ignoredKeys: [] } })],
  ['stratgy', 'strategy', () => loose.createStoreContext('C', { s: { initialValue: 0, stratgy: 'deep' } })],
  ['serialise', 'serialize', () => loose.usePersistedStore('k', 0, { serialise: String })],
  ['equalFn', 'equalityFn', () => loose.useComputedStore(store, String, { equalFn: Object.is })],
  ['equality', 'equalityFn', () => loose.useMultiComputedStore([store], String, { equality: Object.is })],
  ['nam', 'name', () => loose.useComputedStoreInstance([store], String, { nam: 'n' })],
  [
    'initial',
    'initialValue',
    () => loose.useAsyncComputedStore([store], () => new Promise(() => {}), { initial: 1 }),
  ],
])('warns once of the option %s, and names %s', (unknown, nearest, use) => {
  const warnings = catchWarnings()
  renderHook(use).rerender()
  expect(warnings).toEqual([[expect.stringMatching(`"${unknown}".*ignored.*"${nearest}"`)]])
})

it('does not take the fields of a bare value for options', () => {
  const warnings = catchWarnings()
  const { Provider } = api.createStoreContext('C', {
    user: { name: 'Ada', strategy: 'bold', tags: 3 },
    count: { initialValue: 0, description: 'd' },
  })
  render(<Provider />)
  expect(warnings).toEqual([])
})

it('warns once of a function for setValue, unless the store is empty or holds one', () => {
  const warnings = catchWarnings()
  for (const initial of [null, undefined, String]) loose.createStore('callback', initial).setValue(Number)
  const count = loose.createStore('count', 0)
  for (const value of [(n: number) => n + 1, 0, (n: number) => n + 2]) count.setValue(value)
  expect(warnings).toEqual([[expect.stringMatching(/"count".*update/)]])
})

it('leaves a ref object in a store to React, and what it holds to the app', () => {
  const popup = api.createStore<any>('popup', null)
  function Anchor() {
    const anchor = useRef(null)
    const clicks = useRef([])
    useEffect(() => popup.setValue({ anchor, clicks, page: { current: 1, of: 2 } }), [])
    return <div ref={anchor} />
  }
  render(<Anchor />).unmount()
  const { anchor, clicks, page } = popup.getValue()
  expect(anchor.current).toBeNull()
  expect([clicks.current, page].map(Object.isFrozen)).toEqual([false, true])
})
