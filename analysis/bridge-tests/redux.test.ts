import { dropQueryTimers, LibraryBridge } from './libraries.test-support.ts'
import { composeWithDevTools } from '@redux-devtools/extension'
import { configureStore, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { ActionRegister } from 'actionscope/core'
import fc from 'fast-check'
import { applyMiddleware, compose, legacy_createStore } from 'redux'
import { runInThisContext } from 'node:vm'
import { expect, onTestFinished, test, vi } from 'vitest'
import { attachForeignStore } from '../../bridge/page/foreign-store.ts'
import { pauseInDebugger } from '../../bridge/page/recorder/pause.ts'
import { placeOf } from '../../bridge/protocol/places.ts'
import { aliveSubjects } from '../../runtime/observer/hub.ts'
import { liveAppOf } from '../../stress/internal.ts'
import { openRecording } from '../recordings/open-recording.ts'
import { toRecording } from '../recordings/save-recording.ts'

vi.mock('../../bridge/page/recorder/pause.ts')

function reducer(state = { count: 0, found: '' }, action) {
  if (action.type === 'add') return { ...state, count: state.count + (action.payload ?? action.by) }
  if (action.type === 'search/fulfilled') return { ...state, found: action.payload }
  if (action.type === 'break') throw new Error('Broken')
  return state
}

const add = (payload = 1) => ({ type: 'add', payload })
const makeStore = (devTools = {}) => configureStore({ reducer, devTools })
const functionAt = ({ stack }) => placeOf(stack.frames)?.function
const COUNT = [{ into: 'object', key: 'count' }]

/** RTK Query dispatches half a second after a request, which would end the travel of a later test. */
function holdTimers() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
}

test('an action is a row with its payload, and it and its write have the line of the app', () => {
  const bridge = new LibraryBridge()
  const store = makeStore()
  function buy() {
    store.dispatch(add(2))
  }
  buy()
  expect(bridge.rows()).toEqual(['add'])
  expect(bridge.dispatches[0]).toMatchObject({ payload: 2, status: 'ok' })
  const [write] = bridge.store('Redux').writes
  expect(write.changes).toMatchObject([{ before: 0, after: 2 }])
  expect([bridge.dispatches[0], write].map(functionAt)).toEqual(['buy', 'buy'])
  expect(bridge.session.subjects.all('handler')).toEqual([])
  expect(bridge.problems()).toEqual([])
})

test('actions nest under the handler, the action or the middleware that set them off', async () => {
  const bridge = new LibraryBridge()
  const echo = (api) => (next) => (action) => {
    next(action)
    if (action.type === 'add') api.dispatch({ type: 'echo' })
  }
  const store = legacy_createStore(reducer, composeWithDevTools(applyMiddleware(echo)))
  const register = new ActionRegister()
  register.register('pay', () => void store.dispatch(add()))
  const stop = store.subscribe(() => {
    stop()
    void register.dispatch('notify')
  })
  await register.dispatch('pay')
  expect(bridge.rows()).toEqual(['pay', '  add', '    notify', '    echo'])
})

test('a thunk is one row, with all that it dispatched beneath it, also after an await', async () => {
  const bridge = new LibraryBridge()
  const store = makeStore()
  const search = createAsyncThunk('search', async (query, { dispatch }) => {
    await new Promise(setImmediate)
    dispatch(add())
    return query
  })
  function submit() {
    return store.dispatch(search('mug')).unwrap()
  }
  expect(await submit()).toBe('mug')
  await store.dispatch(async function restock(dispatch) {
    await new Promise(setImmediate)
    dispatch(add())
  })
  expect(bridge.rows()).toEqual([
    'search',
    '  search/pending',
    '  add',
    '  search/fulfilled',
    'restock',
    '  add',
  ])
  const [thunk, , , fulfilled] = bridge.dispatches
  expect(thunk).toMatchObject({ payload: 'mug', status: 'ok', duration: expect.any(Number) })
  expect([thunk, fulfilled].map(functionAt)).toEqual(['submit', 'submit'])
  expect(await bridge.outcome(bridge.connection.dispatch(thunk.register, 'search', 'mug'))).toMatch(
    /only the app/,
  )
})

test('a plain thunk that rejects still does so for its caller', async () => {
  const bridge = new LibraryBridge()
  const error = new Error('Offline')
  await expect(makeStore().dispatch(() => Promise.reject(error))).rejects.toBe(error)
  expect(bridge.problems()).toEqual(['Rejected thunk'])
})

test('500 subscribers to one query give one request and no problem', async () => {
  const bridge = new LibraryBridge()
  holdTimers()
  dropQueryTimers()
  const api = createApi({
    baseQuery: async (id) => ({ data: { id } }),
    endpoints: (build) => ({ getPost: build.query({ query: (id) => id }) }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) =>
      defaults({ immutableCheck: false, serializableCheck: false }).concat(api.middleware),
  })
  const queries = Array.from({ length: 500 }, () => store.dispatch(api.endpoints.getPost.initiate(7)))
  expect((await Promise.all(queries)).at(-1).data).toEqual({ id: 7 })
  expect(bridge.rows()).toEqual(['getPost', '  api/executeQuery/pending', '  api/executeQuery/fulfilled'])
  expect(bridge.dispatches.find(({ action }) => action === 'getPost')).toMatchObject({
    payload: 7,
    status: 'ok',
  })
  expect(bridge.rows('middlewareRegistered').join()).toContain('api/config/middlewareRegistered')
  expect(bridge.problems()).toEqual([])
})

test('a reducer that throws or is slow, and a rejected thunk, are problems; an aborted thunk is none', async () => {
  const bridge = new LibraryBridge()
  const store = configureStore({
    reducer(state, action) {
      if (action.type === 'crawl') bridge.clock.advance(300)
      return reducer(state, action)
    },
  })
  expect(() => store.dispatch({ type: 'break' })).toThrow('Broken')
  store.dispatch({ type: 'crawl' })
  await store.dispatch(createAsyncThunk('save', () => Promise.reject(new Error('Offline')))())
  const aborted = store.dispatch(createAsyncThunk('wait', () => new Promise(() => {}))())
  aborted.abort()
  await aborted
  await store.dispatch(
    createAsyncThunk('skip', () => 1, { condition: () => false, dispatchConditionRejection: true })(),
  )
  expect(bridge.problems().sort()).toEqual(['Reducer error', 'Rejected thunk', 'Slow reducer'])
})

test.each([
  [['m', 'mug'], []],
  [['mug', 'm'], ['Stale result']],
])('two runs of a thunk that end in the order %j raise %j', async (order, problems) => {
  const bridge = new LibraryBridge()
  const store = makeStore()
  const answers = {}
  const search = createAsyncThunk('search', (query) => new Promise((resolve) => (answers[query] = resolve)))
  const runs = { m: store.dispatch(search('m')), mug: store.dispatch(search('mug')) }
  for (const query of order) {
    answers[query](`found ${query === 'm' ? 'much' : 'one'}`)
    await runs[query]
  }
  expect(bridge.problems()).toEqual(problems)
})

test.each([
  ['replaces a list', (_list, found) => found, ['Possible stale result']],
  ['adds to a list', (list, found) => [...list, ...found], []],
])('an older thunk that ends last and %s raises %j', async (_how, merge, problems) => {
  const bridge = new LibraryBridge()
  const store = configureStore({
    reducer: (state = { list: [] }, { type, payload }) =>
      type === 'load/fulfilled' ? { list: merge(state.list, payload) } : state,
  })
  const answers = []
  const load = createAsyncThunk('load', () => new Promise((resolve) => answers.push(resolve)))
  const runs = [store.dispatch(load('m')), store.dispatch(load('mug'))]
  answers[1](['mug'])
  await runs[1]
  answers[0](['map', 'mug', 'mat'])
  await runs[0]
  expect(bridge.problems()).toEqual(problems)
})

test('travel gives back the very objects, and an edit, an action and a breakpoint reach the store', async () => {
  const bridge = new LibraryBridge()
  const store = makeStore()
  const first = store.getState()
  store.dispatch({ type: 'add', by: 3 })
  const last = store.getState()
  await bridge.travel(0)
  expect(store.getState()).toBe(first)
  await bridge.travel()
  expect(store.getState()).toBe(last)

  const { connection } = bridge
  const { id } = bridge.store('Redux')
  const [{ register, payload }] = bridge.dispatches
  await bridge.outcome(connection.command({ name: 'edit', store: id, path: COUNT, value: 10 }))
  await bridge.outcome(connection.dispatch(register, 'add', payload))
  await bridge.outcome(connection.dispatch(register, 'add', 100))
  expect(bridge.state('Redux')).toEqual({ count: 113, found: '' })

  const breakpoint = { on: 'change', store: id, path: COUNT }
  await bridge.outcome(connection.command({ name: 'set-breakpoint', breakpoint }))
  store.dispatch(add())
  expect(pauseInDebugger).toHaveBeenCalledExactlyOnceWith('Redux.count has changed')
})

test('an allowlist lets only its actions through', () => {
  const bridge = new LibraryBridge()
  const store = makeStore({ actionsAllowlist: 'add' })
  store.dispatch({ type: 'tick' })
  store.dispatch(function restock(dispatch) {
    dispatch(add())
  })
  expect(bridge.rows()).toEqual(['add'])
})

test('the rest of a long sanitized value is loaded from the sanitized one', async () => {
  const bridge = new LibraryBridge()
  configureStore({
    reducer: () => ({ note: `${'a'.repeat(200_000)}-secret` }),
    devTools: { stateSanitizer: ({ note }) => ({ note: note.replace('-secret', '-hidden') }) },
  })
  bridge.flow()
  const { cut, text } = bridge.valueOf('Redux').items[0]
  const load = { name: 'load', handle: cut.handle, from: 199_990 }
  expect(text).not.toContain('-hidden')
  expect(await bridge.outcome(bridge.connection.command(load))).toBe('done')
  expect(bridge.posted.join()).toContain('-hidden')
  expect(bridge.posted.join()).not.toContain('-secret')
})

test('what the app sanitizes or redacts never leaves the page, and is not edited or resent', async () => {
  const bridge = new LibraryBridge((key) => key === 'pin')
  const store = configureStore({
    reducer,
    preloadedState: { count: 0, found: 'first-secret', pin: 'third-secret' },
    devTools: {
      stateSanitizer: (state) => ({ ...state, found: 'hidden' }),
      actionSanitizer: (action) => (action.token ? { ...action, token: 'hidden' } : action),
      actionsDenylist: ['^tick'],
      predicate: (_state, action) => !action.isQuiet,
    },
  })
  store.dispatch({ ...add(), token: 'second-secret' })
  store.dispatch({ type: 'tick' })
  store.dispatch({ ...add(), isQuiet: true })
  expect(bridge.rows()).toEqual(['add'])
  expect(bridge.posted.join()).not.toContain('-secret')
  const [{ register, payload }] = bridge.dispatches
  expect(await bridge.outcome(bridge.connection.dispatch(register, 'add', payload))).toMatch(
    /actionSanitizer/,
  )
  const edit = { name: 'edit', store: bridge.store('Redux').id, path: COUNT, value: 9 }
  expect(await bridge.outcome(bridge.connection.command(edit))).toMatch(/cannot be set/)
  await bridge.travel(0)
  expect(store.getState()).toMatchObject({ count: 2, found: 'first-secret' })
})

test('travel loses nothing that a hidden action did', async () => {
  const bridge = new LibraryBridge()
  const store = makeStore({ predicate: (_state, action) => action.payload !== 10 })
  store.dispatch(add())
  store.dispatch(add(10))
  await bridge.travel(0)
  expect(store.getState().count).toBe(0)
  store.dispatch(add(10))
  expect(store.getState().count).toBe(21)
})

test('a store that is also passed to inspectStore is listed once', () => {
  const bridge = new LibraryBridge()
  onTestFinished(attachForeignStore(makeStore(), { name: 'shop' }))
  expect(bridge.storeNames()).toEqual(['shop'])
})

test('a module that a hot reload runs again leaves no twin', async () => {
  const bridge = new LibraryBridge()
  const stores = []
  for (const version of [1, 2]) {
    const filename = `http://localhost/store.ts?t=${version}`
    stores.push(
      await runInThisContext('(make) => Promise.resolve().then(() => make())', { filename })(makeStore),
    )
  }
  expect(bridge.storeNames()).toEqual(['Redux'])
  stores[1].dispatch(add())
  expect(bridge.state('Redux')).toMatchObject({ count: 1 })
})

test('a recording keeps the library and its problems, and masks secrets', async () => {
  const bridge = new LibraryBridge()
  holdTimers()
  dropQueryTimers()
  const api = createApi({
    baseQuery: async () => ({ error: 'Refused' }),
    endpoints: (build) => ({ logIn: build.query({ query: (user) => user }) }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  })
  await store.dispatch(api.endpoints.logIn.initiate({ password: 'hunter2' }))
  // An export takes turns with the page, through timers.
  vi.useRealTimers()
  expect(bridge.problems()).toEqual(['Rejected request'])
  const { file } = await toRecording(bridge.session, {
    mask: true,
    app: { name: '', url: '' },
    exportedAt: 0,
  })
  expect((await file.text()).match(/.{60}hunter2/g)).toBeNull()
  const { session } = await openRecording(file, () => {})
  expect(session.subjects.all('register')).toMatchObject([{ library: 'Redux' }])
  expect(session.actions.rows[0].isHousekeeping).toBe(true)
  expect(session.problems.all).toHaveLength(1)
})

test('a stress test is offered no register of a library', () => {
  new LibraryBridge()
  makeStore()
  expect(aliveSubjects().map(({ kind }) => kind)).toContain('register')
  expect(liveAppOf(aliveSubjects()).registers).toEqual([])
})

test('reducers, middleware, enhancers and listeners see the same with and without the adapter', () => {
  new LibraryBridge()
  const play = (composer, steps) => {
    const seen = []
    const counting = (name) => (state, action) => {
      seen.push([name, action.type.startsWith('@@') ? 'redux' : action])
      return reducer(state, action)
    }
    const middleware = (api) => (next) => (action) => {
      seen.push(['middleware', action])
      if (typeof action === 'function') return action(api.dispatch)
      return action.type === 'swallow' ? 'swallowed' : next(action)
    }
    const batching = (create) => (inner) => {
      const store = create((state, action) =>
        action.type === 'batch' ? action.all.reduce(inner, state) : inner(state, action),
      )
      return { ...store, extra: 'kept' }
    }
    const store = legacy_createStore(counting('first'), composer(applyMiddleware(middleware), batching))
    store.subscribe(() => seen.push(['listener', store.getState()]))
    for (const step of steps) {
      try {
        seen.push(step === 'replace' ? store.replaceReducer(counting('next')) : store.dispatch(step))
      } catch (error) {
        seen.push(error.message)
      }
    }
    return [seen, store.getState(), Object.keys(store)]
  }
  const step = fc.constantFrom(
    add(),
    { type: 'break' },
    { type: 'swallow' },
    { type: 'batch', all: [add(), add(2)] },
    { untyped: true },
    'replace',
    (dispatch) => dispatch(add(5)),
    (dispatch) => dispatch({ type: 'break' }),
  )
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      expect(play(composeWithDevTools, steps)).toEqual(play(compose, steps))
    }),
    { seed: 1, numRuns: 50 },
  )
})
