import { render, renderHook } from '@testing-library/react'
import { createRefsStore, useRefsStore, useRegisterRef } from 'actionscope'
import { afterEach, expect, it, vi } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

const Tabs = createRefsStore('Tabs')

function Tab({ id, ...options }: any) {
  return <button ref={useRegisterRef(Tabs.useStore(), id, options) as any}>{id}</button>
}

function mount(tabs: any) {
  const store = renderHook(() => useRefsStore(), { reactStrictMode: true }).result.current
  const wrapper = ({ children }: any) => <Tabs.Provider refsStore={store}>{children}</Tabs.Provider>
  return { store, view: render(tabs, { wrapper, reactStrictMode: true }) }
}

afterEach(() => void vi.useRealTimers())

it("gives a Provider's descendants one stable map", () => {
  const view = renderHook(Tabs.useStore, { wrapper: Tabs.Provider, reactStrictMode: true })
  const store = view.result.current
  for (const key of ['a', 'b', 'c', '__proto__']) store.register(key, document.body)
  store.unregister('a')
  store.register('b', undefined)
  view.rerender()
  expect(view.result.current).toBe(store)
  expect([store.has('a'), store.get('b'), store.get('c')]).toEqual([false, undefined, document.body])
  store.clear()
  expect([store.has('c'), store.has('__proto__')]).toEqual([false, false])
  expect(() => renderHook(Tabs.useStore)).toThrow(/useStore.*"Tabs"/)
})

it('registers at the next frame, unless the element has gone by then', () => {
  vi.useFakeTimers()
  const { store, view } = mount([<Tab key="a" id="a" />, <Tab key="b" id="b" />])
  view.rerender([<Tab key="a" id="a" />])
  expect(store.has('a')).toBe(false)
  vi.advanceTimersToNextFrame()
  expect([store.get('a'), store.has('b')]).toEqual([view.getByRole('button'), false])
})

it('follows a change of key or of isEnabled', () => {
  const { store, view } = mount(<Tab id="a" isDefer={false} />)
  expect(store.has('a')).toBe(true)
  view.rerender(<Tab id="b" isDefer={false} />)
  expect([store.has('a'), store.has('b')]).toEqual([false, true])
  view.rerender(<Tab id="b" isDefer={false} isEnabled={false} />)
  expect(store.has('b')).toBe(false)
})

it('leaves a key to the element that took it over', () => {
  const heir = <Tab key="heir" id="a" isDefer={false} />
  const { store, view } = mount([<Tab key="old" id="a" isDefer={false} />, heir])
  view.rerender([heir])
  expect(store.get('a')).toBe(view.getByRole('button'))
})

it('shows the observer a key while it is registered, and keeps no unmounted element', async () => {
  vi.useFakeTimers({ toFake: ['requestAnimationFrame', 'cancelAnimationFrame'] })
  const reports = watchReports('a')
  const { store, view } = mount(<Tab id="a" />)
  vi.advanceTimersToNextFrame()
  const element = new WeakRef(store.get('a')!)
  view.rerender(null)
  expect(reports.lines.map(([method]) => method)).toEqual([
    'attached',
    'refChanged',
    'refChanged',
    'detached',
  ])
  await new Promise(setImmediate)
  gc!()
  expect(element.deref()).toBeUndefined()
})
