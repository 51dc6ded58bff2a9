import { LibraryBridge } from './libraries.test-support.ts'
import { configureStore, createAsyncThunk } from '@reduxjs/toolkit'
import { act, fireEvent, render } from '@testing-library/react'
import { atom, getDefaultStore, useAtomValue } from 'jotai'
import { useAtomDevtools, useAtomsDevtools } from 'jotai-devtools/utils'
import { StrictMode, useEffect, useState } from 'react'
import { runInThisContext } from 'node:vm'
import { proxy } from 'valtio'
import { devtools as watchProxy } from 'valtio/utils'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as middleware5 from 'zustand/middleware'
import { immer as immer5 } from 'zustand/middleware/immer'
import { createStore as createStore5 } from 'zustand/vanilla'
import * as middleware4 from 'zustand4/middleware'
import { immer as immer4 } from 'zustand4/middleware/immer'
import { createStore as createStore4 } from 'zustand4/vanilla'
import { attachForeignStore } from '../../bridge/page/foreign-store.ts'
import { placeOf } from '../../bridge/protocol/places.ts'
import { describeAuthor } from '../answers/authors.ts'
import { systemClock } from '../../bridge/clock.ts'
import { nodeHost } from '../../bridge/page/node-host.ts'

const counter = (set) => ({
  count: 0,
  since: new Date(0),
  tags: new Map([['a', () => 1]]),
  reset: () => set({ count: 0 }, false, 'count/set'),
  raise() {
    set((state) => ({ count: state.count + 1 }))
  },
})
const storageOf = (getItem) => ({ getItem, setItem() {}, removeItem() {} })

describe.each([
  [5, createStore5, middleware5, immer5],
  [4, createStore4, middleware4, immer4],
])('zustand %i', (_version, createStore, { devtools, persist }, immer) => {
  const options = { name: 'counter', enabled: true }
  const saved = (creator, getItem = () => null) =>
    persist(creator, { name: 'saved', storage: storageOf(getItem) })

  test.each([
    ['alone', (creator) => creator],
    ['under immer', immer],
    ['under persist', saved],
  ])('names an unnamed write after its function, %s', (_how, wrap) => {
    const bridge = new LibraryBridge()
    const store = createStore(devtools(wrap(counter), options))
    store.getState().raise()
    store.getState().reset()
    expect(bridge.rows().slice(-2)).toEqual(['raise', 'count/set'])
    expect(placeOf(bridge.store('counter').writes.at(-2).stack.frames).function).toBe('raise')
    expect(bridge.problems()).toEqual([])
  })

  test.each([
    [
      'inside',
      (getItem) =>
        devtools(
          saved(() => ({ count: 0 }), getItem),
          options,
        ),
    ],
    [
      'outside',
      (getItem) =>
        saved(
          devtools(() => ({ count: 0 }), options),
          getItem,
        ),
    ],
  ])('shows a late rehydration, with persist %s devtools', async (_where, creatorOf) => {
    vi.useFakeTimers()
    const after = vi
      .spyOn(nodeHost!.clock, 'after')
      .mockImplementation((delay, task) => systemClock().after(delay, task))
    onTestFinished(() => {
      after.mockRestore()
      vi.useRealTimers()
    })
    const bridge = new LibraryBridge()
    const store = createStore(creatorOf(async () => ({ state: { count: 7 }, version: 0 })))
    expect(bridge.state('counter')).toEqual({ count: 0 })
    await vi.advanceTimersByTimeAsync(100)
    expect(bridge.state('counter')).toEqual(store.getState())
    expect(store.getState().count).toBe(7)
  })

  test.each([undefined, 'part'])(
    'travels with the very objects, and no further (store option: %s)',
    async (part) => {
      const bridge = new LibraryBridge()
      const store = createStore(devtools(counter, { ...options, store: part }))
      const first = store.getState()
      first.raise()
      await bridge.travel(0)
      expect(store.getState()).toEqual(first)
      expect(store.getState().tags).toBe(first.tags)
      await bridge.travel()
      expect(store.getState().count).toBe(1)
      expect(bridge.rows()).toEqual([part ? 'part/raise' : 'raise'])

      store.setState({ added: true })
      await bridge.travel(0)
      expect(bridge.connection.travel.state).toMatchObject({
        app: 'view-only',
        whyViewOnly: expect.stringMatching(/same keys/),
      })
      expect(store.getState()).toMatchObject({ count: 1, added: true })
    },
  )

  test.each(['at home', 'page <- 2', 'a < b'])('keeps the name %j that the app gave to a write', (name) => {
    const bridge = new LibraryBridge()
    createStore(devtools(counter, options)).setState({ count: 1 }, false, name)
    expect(bridge.rows()).toEqual([name])
  })

  test('records nothing that the app hides, not even in the first state', async () => {
    const bridge = new LibraryBridge((key) => key === 'pin')
    const store = createStore(
      devtools(() => ({ count: 0, token: 'first-secret', pin: 'second-secret' }), {
        ...options,
        stateSanitizer: (state) => ({ ...state, token: 'hidden' }),
        actionSanitizer: (action) => ({ ...action, token: 'hidden' }),
        actionsDenylist: 'tick',
        predicate: (state) => state.count !== 2,
      }),
    )
    store.setState({ count: 1 }, false, 'tick')
    store.setState({ count: 2 }, false, 'quiet')
    store.setState({ count: 3 }, false, { type: 'logIn', token: 'third-secret' })
    expect(bridge.rows()).toEqual(['logIn'])
    expect(bridge.posted.join()).not.toContain('-secret')
    await bridge.travel(0)
    expect(store.getState()).toMatchObject({ count: 3, token: 'first-secret' })
  })

  test('leaves no twin when a hot reload runs its module again', async () => {
    const bridge = new LibraryBridge()
    const stores = []
    for (const version of [1, 2]) {
      const run = runInThisContext('(make) => Promise.resolve().then(() => make())', {
        filename: `http://localhost/counter.ts?t=${version}`,
      })
      stores.push(await run(() => createStore(devtools(counter, options))))
    }
    stores[1].getState().raise()
    expect(bridge.storeNames()).toEqual(['counter'])
    expect(bridge.rows()).toEqual(['raise'])
  })

  test('is not edited over a rehydration that it did not report', async () => {
    const bridge = new LibraryBridge()
    const storage = storageOf(() => ({ state: { user: 'Ada' }, version: 0 }))
    const creator = devtools(() => ({ count: 0, user: '' }), options)
    const store = createStore(persist(creator, { name: 'saved', storage, skipHydration: true }))
    bridge.flow()
    void store.persist.rehydrate()
    const path = [{ into: 'object', key: 'count' }]
    const edit = () =>
      bridge.outcome(
        bridge.connection.command({ name: 'edit', store: bridge.store('counter').id, path, value: 5 }),
      )
    expect(await edit()).toContain('had changed without telling')
    expect(await edit()).toBe('done')
    expect(store.getState()).toEqual({ count: 5, user: 'Ada' })
  })

  test('keeps the store of each row once it is used, until the rows mount again', () => {
    const bridge = new LibraryBridge()
    function Row() {
      const [store] = useState(() => createStore(devtools(counter, options)))
      return <button onClick={() => store.getState().raise()}>Raise</button>
    }
    const rows = (...keys) => keys.map((key) => <Row key={key} />)
    const { getAllByRole, rerender } = render(rows(1, 2, 3), { wrapper: StrictMode })
    for (const button of getAllByRole('button')) fireEvent.click(button)
    expect(bridge.storeNames()).toHaveLength(3)
    rerender(rows(4))
    for (const button of getAllByRole('button')) fireEvent.click(button)
    expect(bridge.storeNames()).toHaveLength(1)
  })

  test('is listed once beside inspectStore, and can be edited', async () => {
    const bridge = new LibraryBridge()
    const store = createStore(devtools(counter, { enabled: true }))
    onTestFinished(attachForeignStore(store, { name: 'mine' }))
    expect(bridge.storeNames()).toEqual(['mine'])
    const path = [{ into: 'object', key: 'count' }]
    await bridge.outcome(
      bridge.connection.command({ name: 'edit', store: bridge.store('mine').id, path, value: 4 }),
    )
    expect(store.getState().count).toBe(4)
    bridge.flow()
    expect(bridge.store('mine').writes).toMatchObject([{ isEdit: true }])
  })
})

test.each([undefined, 'part'])(
  'a zustand store that is used after cleanup() is view-only (store option: %s)',
  async (part) => {
    const bridge = new LibraryBridge()
    const [store, other] = [part, part && 'other'].map((key) =>
      createStore5(middleware5.devtools(counter, { name: 'cleaned', store: key, enabled: true })),
    )
    store.devtools.cleanup()
    expect(bridge.storeNames()).toEqual(['cleaned'])
    store.getState().raise()
    store.getState().raise()
    bridge.flow()
    await bridge.travel(bridge.session.timeline.length - 1)
    expect(bridge.connection.travel.state).toMatchObject({
      app: 'view-only',
      whyViewOnly: expect.stringContaining('cleanup()'),
    })
    expect([store, other].map((each) => each.getState().count)).toEqual([2, 0])
  },
)

test('a client that starts with no state and wraps its actions, as NgRx does, is shown and is sent nothing', async () => {
  const bridge = new LibraryBridge()
  const { init, send, subscribe } = globalThis.__REDUX_DEVTOOLS_EXTENSION__.connect({ name: 'wrapped' })
  const listener = vi.fn()
  subscribe(listener)
  init()
  send({ type: 'PERFORM_ACTION', action: { type: 'add' }, timestamp: 1 }, { count: 1 })
  send(null, { computedStates: [] })
  await bridge.travel(0)
  expect(bridge.rows()).toEqual(['add'])
  expect(bridge.state('wrapped')).toEqual({ count: 1 })
  expect(listener).not.toHaveBeenCalled()
})

test('a proxy and an atom that effects connect under StrictMode are listed once, until they unmount', async () => {
  const bridge = new LibraryBridge()
  const state = proxy({ count: 0 })
  const count = atom(0)
  function App() {
    useEffect(() => watchProxy(state, { name: 'proxy', enabled: true }), [])
    useAtomDevtools(count, { name: 'atom', enabled: true })
    return null
  }
  const { unmount } = await act(async () => render(<App />, { wrapper: StrictMode }))
  await act(async () => {
    state.count = 1
    getDefaultStore().set(count, 2)
  })
  expect(bridge.storeNames().sort()).toEqual(['atom', 'proxy'])
  expect([bridge.state('proxy'), bridge.state('atom')]).toEqual([{ count: 1 }, 2])
  unmount()
  expect(bridge.storeNames()).toEqual([])
})

test('a Valtio proxy is shown, and its past is view-only with the reason', async () => {
  const bridge = new LibraryBridge()
  const state = proxy({ count: 0 })
  onTestFinished(watchProxy(state, { name: 'proxy', enabled: true }))
  state.count++
  await Promise.resolve()
  expect(bridge.rows()).toEqual(['set:count'])
  expect(describeAuthor(bridge.dispatches[0]).text).toBe('not told by Valtio')
  await bridge.travel(0)
  expect(state.count).toBe(1)
  expect(bridge.store('proxy').facts).toMatchObject({
    canSet: false,
    whyReadOnly: expect.stringMatching(/Valtio/),
  })
})

test('Jotai under StrictMode is listed once, and its leaving cuts no one else', async () => {
  const bridge = new LibraryBridge()
  const other = createStore5(middleware5.devtools(counter, { name: 'other', enabled: true }))
  const count = atom(0)
  function App() {
    useAtomsDevtools('atoms', { enabled: true })
    return useAtomValue(count)
  }
  const { unmount } = await act(async () => render(<App />, { wrapper: StrictMode }))
  expect(bridge.rows()).toEqual([])
  await act(async () => getDefaultStore().set(count, 41))
  expect(bridge.rows()).toEqual(['update'])
  expect(bridge.storeNames()).toEqual(['other', 'atoms'])
  expect(bridge.store('atoms').writes.at(-1).changes).toMatchObject([{ after: 41 }])
  expect(bridge.store('atoms').facts.reportsLate).toBe(true)
  unmount()
  other.getState().raise()
  expect(bridge.storeNames()).toEqual(['other'])
  expect(bridge.rows().at(-1)).toBe('raise')
})

test('a store that a component makes under StrictMode is listed once', () => {
  const bridge = new LibraryBridge()
  function App() {
    const [store] = useState(() => configureStore({ reducer: (state = 0) => state + 1 }))
    return <button onClick={() => store.dispatch({ type: 'add' })}>Add</button>
  }
  const { getByText } = render(<App />, { wrapper: StrictMode })
  expect(bridge.storeNames()).toEqual(['Redux'])
  fireEvent.click(getByText('Add'))
  expect(bridge.storeNames()).toEqual(['Redux'])
  expect(bridge.state('Redux')).toBe(2)
})

test('what a Redux action sets off names that action, and no handler', () => {
  const bridge = new LibraryBridge()
  const redux = configureStore({ reducer: (state = 0) => state + 1 })
  redux.dispatch({ type: 'order/added' })
  bridge.flow()
  expect(describeAuthor(bridge.store('Redux').writes.at(-1)).startedBy).toBe('order/added')
})

test('one click that dispatches a Redux action from two places is a problem; two writes of one function are none', () => {
  const bridge = new LibraryBridge()
  const redux = configureStore({ reducer: (state = 0) => state })
  const store = createStore5(middleware5.devtools(counter, { enabled: true }))
  function pay() {
    store.setState({ count: 1 })
    store.setState({ count: 2 })
    redux.dispatch({ type: 'pay' })
    redux.dispatch({ type: 'pay' })
  }
  fireEvent.click(render(<button onClick={pay}>Pay</button>).getByRole('button'))
  expect(bridge.problems()).toEqual(['Duplicate dispatch'])
})

test.each([
  ['set a flag', () => ({ type: 'loading', payload: true }), []],
  ['start one request', createAsyncThunk('load', async () => 1), ['Duplicate dispatch']],
])('two thunks of one click that both %s', async (_what, create, problems) => {
  const bridge = new LibraryBridge()
  const store = configureStore({ reducer: (state = 0) => state })
  function open() {
    store.dispatch((dispatch) => void dispatch(create()))
    store.dispatch((dispatch) => void dispatch(create()))
  }
  fireEvent.click(render(<button onClick={open}>Open</button>).getByText('Open'))
  await new Promise(setImmediate)
  expect(bridge.problems()).toEqual(problems)
})

test('what a middleware dispatches is by the action before it, though an effect dispatched that one', () => {
  const bridge = new LibraryBridge()
  const saving = (api: any) => (next: any) => (action: any) => {
    next(action)
    if (action.type === 'add') api.dispatch({ type: 'saved' })
  }
  const store = configureStore({ reducer: (state = 0) => state, middleware: () => [saving] as any })
  function Cart() {
    useEffect(() => void store.dispatch({ type: 'add' }), [])
    return null
  }
  render(<Cart />)
  expect(bridge.rows()).toEqual(['add', '  saved'])
  expect(bridge.dispatches.map(({ startedBy }) => startedBy?.kind)).toEqual(['effect', 'run'])
})
