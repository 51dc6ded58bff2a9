import { render } from '@testing-library/react'
import { ActionRegister, createStore, type Store, useComputedStoreInstance, useStoreValue } from 'actionscope'
import { useLayoutEffect, useState } from 'react'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))
afterEach(() => vi.restoreAllMocks())

const direct = (store: Store<object>) => () => store.setValue({})

function throughHandler(store: Store<object>) {
  const register = new ActionRegister<{ measure: void }>()
  register.register('measure', direct(store))
  return () => void register.dispatch('measure').catch(() => {})
}

function useComputed(store: Store<object>) {
  return useStoreValue(useComputedStoreInstance([store], ([value]) => value))
}

function useOwnListener(store: Store<object>) {
  const [, setValue] = useState({})
  useLayoutEffect(() => store.subscribe(() => setValue(store.getValue())), [store])
  useLayoutEffect(() => store.setValue({}), [store])
}

it.each([
  ['useStoreValue', 'directly', useStoreValue, direct],
  ['useStoreValue', 'through a handler', useStoreValue, throughHandler],
  ['a computed store', 'directly', useComputed, direct],
  ['a computed store', 'through a handler', useComputed, throughHandler],
  ['a listener of its own', 'directly', useOwnListener, direct],
])(
  'a component that reads by %s and writes %s from an inline ref ends in an error',
  (_, __, useRead: any, createWrite) => {
    const store = createStore<object>('size', {})
    const write = createWrite(store)
    let renders = 0
    function Measured() {
      if (++renders > 1000) throw new Error('The loop did not end.')
      useRead(store)
      return <div ref={() => write()} />
    }
    let thrown: any
    try {
      render(<Measured />)
    } catch (error) {
      thrown = error
    }
    expect(String(thrown?.errors?.[0] ?? thrown)).toMatch(/Maximum update depth/)
    expect(renders).toBeLessThan(1000)
  },
)

it("hands React's production error to the writer, after the other listeners", () => {
  const store = createStore('s', 0)
  const later = vi.fn()
  store.subscribe(() => {
    throw new Error('Minified React error #185; visit https://react.dev/errors/185')
  })
  store.subscribe(later)
  expect(() => store.setValue(1)).toThrow(/#185/)
  expect(later).toHaveBeenCalledOnce()
})
