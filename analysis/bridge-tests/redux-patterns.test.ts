// What real Redux apps do beyond a reducer and a thunk.
import { dropQueryTimers, LibraryBridge } from './libraries.test-support.ts'
import { composeWithDevTools } from '@redux-devtools/extension'
import {
  autoBatchEnhancer,
  combineSlices,
  configureStore,
  createAsyncThunk,
  createEntityAdapter,
  createListenerMiddleware,
  createReducer,
  createSlice,
  SHOULD_AUTOBATCH,
} from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import { applyMiddleware, legacy_createStore } from 'redux'
import { expect, onTestFinished, test, vi } from 'vitest'
import { placeOf } from '../../bridge/protocol/places.ts'
import { summarizeRow } from '../answers/action-rows.ts'

const reducer = (count = 0, { type }) => (type === 'add' ? count + 1 : count)
const ADD = { type: 'add' }
const settle = () => new Promise(setImmediate)

test('what a thunk or a listener dispatches at once has its own line, through all the middleware', () => {
  const bridge = new LibraryBridge()
  const listeners = createListenerMiddleware()
  listeners.startListening({
    type: 'add',
    effect: function save(_action, api) {
      api.dispatch({ type: 'saved' })
    },
  })
  const passing = Array.from({ length: 5 }, () => () => (next) => (action) => next(action))
  const store = configureStore({
    reducer,
    middleware: (defaults) => defaults().prepend(listeners.middleware).concat(passing),
  })
  store.dispatch(function restock(dispatch) {
    dispatch({ type: 'loading' })
  })
  store.dispatch(ADD)
  expect(bridge.rows()).toEqual(['restock', '  loading', 'add', '  saved'])
  const [, loading, , saved] = bridge.dispatches
  expect([loading, saved].map(({ stack }) => placeOf(stack.frames)?.function)).toEqual(['restock', 'save'])
})

test('a row shows what its action carries, or else what it changed', async () => {
  const bridge = new LibraryBridge()
  const store = configureStore({ reducer: { count: reducer } })
  store.dispatch(ADD)
  store.dispatch({ type: 'move', from: 1, to: 2 })
  store.dispatch(() => {})
  await store.dispatch(createAsyncThunk('load', async () => ['mug'])('m'))
  bridge.flow()
  expect(bridge.dispatches.map((dispatch) => summarizeRow(bridge.session, dispatch).content)).toEqual([
    'count 0 → 1',
    '{from: 1, to: 2}',
    '',
    '"m"',
    '',
    'Array(1) ["mug"]',
  ])
  expect(bridge.rows('count')).toEqual(['add'])
  expect(bridge.rows('requestStatus')).toHaveLength(2)
})

test('an action is not put beneath one that a middleware slips in before it', () => {
  const bridge = new LibraryBridge()
  const around = (api) => (next) => (action) => {
    if (action.type !== 'add') return next(action)
    api.dispatch({ type: 'before' })
    next({ ...action, meta: 'stamped' })
    return api.dispatch({ type: 'after' })
  }
  legacy_createStore(reducer, composeWithDevTools(applyMiddleware(around))).dispatch(ADD)
  expect(bridge.rows()).toEqual(['before', 'add', '  after'])
})

test('a promise that a middleware takes comes back to its caller', async () => {
  const bridge = new LibraryBridge()
  const promises = (api) => (next) => (action) => (action.then ? action.then(api.dispatch) : next(action))
  const store = legacy_createStore(reducer, composeWithDevTools(applyMiddleware(promises)))
  await expect(store.dispatch(Promise.resolve(ADD))).resolves.toBe(ADD)
  expect(bridge.rows()).toEqual(['add'])
})

test('an enhancer’s store keeps its getters, and what is added to it later', () => {
  const bridge = new LibraryBridge()
  let made
  const enhancer = (create) => (inner) => {
    const store = create(inner)
    store.dispatch(ADD)
    return (made = {
      ...store,
      get count() {
        return store.getState()
      },
    })
  }
  const store = legacy_createStore(reducer, composeWithDevTools(enhancer))
  made.persistor = 'late'
  store.dispatch(ADD)
  expect([store.count, store.persistor]).toEqual([2, 'late'])
  expect(bridge.rows()).toEqual(['add', 'add'])
})

test('an injected slice shows, and travel leads back to the present with it', async () => {
  const bridge = new LibraryBridge()
  const [cart, user] = ['cart', 'user'].map((name) =>
    createSlice({ name, initialState: 0, reducers: { raise: (count) => count + 1 } }),
  )
  const root = combineSlices(cart)
  const store = configureStore({ reducer: root })
  store.dispatch(cart.actions.raise())
  root.inject(user)
  store.dispatch(user.actions.raise())
  await bridge.travel(0)
  expect(store.getState()).toEqual({ cart: 0 })
  await bridge.travel()
  expect([store.getState(), bridge.state('Redux')]).toEqual([
    { cart: 1, user: 1 },
    { cart: 1, user: 1 },
  ])
})

test('a plain thunk that rejects because its work was aborted or not needed is no problem', async () => {
  const bridge = new LibraryBridge()
  const store = configureStore({ reducer })
  const wait = createAsyncThunk('wait', () => new Promise(() => {}), { condition: (isNeeded) => isNeeded })
  const thunks = [
    async () => AbortSignal.abort().throwIfAborted(),
    (dispatch) => dispatch(wait(false)).unwrap(),
    (dispatch) => {
      const waiting = dispatch(wait(true))
      waiting.abort()
      return waiting.unwrap()
    },
  ]
  const outcomes = await Promise.allSettled(thunks.map((thunk) => store.dispatch(thunk)))
  expect(outcomes.map(({ reason }) => reason.name)).toEqual(['AbortError', 'ConditionError', 'AbortError'])
  expect(bridge.problems()).toEqual([])
})

const users = createEntityAdapter()
test.each([
  ['add an entity', (state, [user]) => void users.upsertOne(state, user), []],
  ['add entities', (state, found) => void users.upsertMany(state, found), []],
  [
    'add a page and count it',
    (state, found) => {
      state.ids.push(...found)
      state.loaded += found.length
    },
    [],
  ],
  ['replace the entities', (state, found) => void users.setAll(state, found), ['Stale result']],
  ['store a number', (state, [user]) => void (state.loaded = user.id), ['Stale result']],
])('runs of a thunk that end out of order and %s', async (_how, store, problems) => {
  const bridge = new LibraryBridge()
  const answers = new Map()
  const load = createAsyncThunk('load', (id) => new Promise((resolve) => answers.set(id, resolve)))
  const { dispatch } = configureStore({
    reducer: createReducer(users.getInitialState({ loaded: 0 }), (builder) =>
      builder.addCase(load.fulfilled, (state, { payload }) => store(state, payload)),
    ),
  })
  const runs = [100, 200].map((id) => [id, dispatch(load(id))])
  for (const [id, run] of runs.reverse()) {
    answers.get(id)([{ id }, { id: id + 1 }])
    await run
  }
  expect(bridge.problems()).toEqual(problems)
})

test.each([
  ['one thunk', ['search', 'search'], ['Stale result']],
  ['two thunks', ['search', 'suggest'], []],
])('runs of %s with no name that end out of order', async (_what, names, problems) => {
  const bridge = new LibraryBridge()
  const store = configureStore({
    reducer: (state = {}, { payload }) => (payload ? { found: payload } : state),
  })
  const answers = []
  const load = () => async (dispatch) => {
    dispatch({ type: 'found', payload: await new Promise((resolve) => answers.push(resolve)) })
  }
  const start = { search: () => store.dispatch(load()), suggest: () => store.dispatch(load()) }
  const runs = names.map((name) => start[name]())
  for (const index of [1, 0]) {
    answers[index](`answer ${index}`)
    await runs[index]
  }
  expect(bridge.problems()).toEqual(problems)
})

test('a reducer that saves each state, as redux-persist does, saves nothing of the past', async () => {
  const bridge = new LibraryBridge()
  const saved = []
  const store = legacy_createStore((state, action) => {
    const next = action.type === 'persist/REHYDRATE' ? action.payload : reducer(state, action)
    saved.push(next)
    return next
  }, composeWithDevTools())
  const register = vi.fn()
  store.dispatch({ type: 'persist/PERSIST', register })
  store.dispatch({ type: 'persist/REHYDRATE', key: 'root', payload: 7 })
  await bridge.travel(0)
  expect(store.getState()).toBe(0)
  await bridge.travel()
  expect([saved, bridge.state('Redux')]).toEqual([[0, 0, 7], 7])
  expect(register).not.toHaveBeenCalled()
})

test('a mutation, its optimistic update, the refetch and a poll are rows; clearing the cache is folded away', async () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const bridge = new LibraryBridge()
  dropQueryTimers()
  const api = createApi({
    baseQuery: async (data) => ({ data }),
    tagTypes: ['Post'],
    endpoints: (build) => ({
      getPost: build.query({ query: (id) => ({ id }), providesTags: ['Post'] }),
      like: build.mutation({
        query: (id) => id,
        invalidatesTags: ['Post'],
        onQueryStarted: (id, { dispatch }) =>
          void dispatch(api.util.updateQueryData('getPost', id, () => ({ id, isLiked: true }))),
      }),
    }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  })
  const query = store.dispatch(
    api.endpoints.getPost.initiate(7, { subscriptionOptions: { pollingInterval: 1000 } }),
  )
  await query
  const mutation = store.dispatch(api.endpoints.like.initiate(7))
  await vi.advanceTimersByTimeAsync(1500)
  mutation.reset()
  query.unsubscribe()
  await vi.advanceTimersByTimeAsync(61_000)

  const request = ['getPost', '  api/executeQuery/pending', '  api/executeQuery/fulfilled']
  expect(bridge.rows()).toEqual([
    ...request,
    'like',
    '  api/executeMutation/pending',
    '  api/queries/queryResultPatched',
    '  api/executeMutation/fulfilled',
    ...request,
    ...request,
  ])
  expect(bridge.dispatches.filter(({ isHousekeeping, stack }) => isHousekeeping && stack)).toEqual([])
  expect(bridge.rows('/remove')).toEqual([
    'api/mutations/removeMutationResult',
    'api/queries/removeQueryResult',
  ])
  expect(bridge.problems()).toEqual([])
})

test('components that subscribe to their queries in the past fetch nothing, and end no travel', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  const bridge = new LibraryBridge()
  const baseQuery = vi.fn(async (data) => ({ data }))
  const api = createApi({
    baseQuery,
    endpoints: (build) => ({ getPost: build.query({ query: (id) => id }) }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  })
  const subscribe = (id) => store.dispatch(api.endpoints.getPost.initiate(id))
  const first = store.getState()
  await subscribe(1)
  const second = subscribe(2)
  await vi.advanceTimersByTimeAsync(1000)

  await bridge.travel(0)
  second.unsubscribe()
  void subscribe(1)
  await vi.advanceTimersByTimeAsync(1000)
  expect(store.getState()).toBe(first)
  expect(baseQuery).toHaveBeenCalledTimes(2)

  // A request is news. What waited is then done on the present state.
  await subscribe(3)
  const { queries, subscriptions } = store.getState().api
  expect(Object.values(queries).map(({ data }) => data)).toEqual([1, 2, 3])
  expect(Object.values(subscriptions).map((each) => Object.keys(each).length)).toEqual([2, 0])
})

test('a store of Redux Toolkit does the same, in the same order, with and without the adapter', async () => {
  new LibraryBridge()
  const save = createAsyncThunk(
    'save',
    async (how, { dispatch, rejectWithValue }) => {
      dispatch(ADD)
      await Promise.resolve()
      if (how === 'throw') throw new Error('Offline')
      return how === 'refuse' ? rejectWithValue('Refused') : dispatch(ADD)
    },
    { condition: (how) => how !== 'skip' },
  )
  const play = async (devTools, steps) => {
    const seen = []
    const noting = (name) => (count, action) => {
      seen.push([name, action.type.startsWith('@@') ? 'redux' : action.type])
      return reducer(count, action)
    }
    const listeners = createListenerMiddleware()
    listeners.startListening({ type: 'save/rejected', effect: (_action, api) => void api.dispatch(ADD) })
    const store = configureStore({
      devTools,
      reducer: noting('first'),
      middleware: (defaults) => defaults().prepend(listeners.middleware),
      enhancers: (defaults) => defaults({ autoBatch: false }).concat(autoBatchEnhancer({ type: 'tick' })),
    })
    store.subscribe(() => seen.push(['listener', store.getState()]))
    for (const step of steps) {
      if (step === 'settle') await settle()
      else if (step === 'replace') store.replaceReducer(noting('next'))
      else if (typeof step === 'object') store.dispatch(step)
      else {
        const saving = store.dispatch(save(step))
        if (step === 'abort') saving.abort()
        void saving.unwrap().then(
          (result) => seen.push(result),
          (error) => seen.push(error.name ?? error),
        )
      }
    }
    await settle()
    return seen
  }
  const batched = { ...ADD, meta: { [SHOULD_AUTOBATCH]: true } }
  const step = fc.constantFrom(ADD, batched, 'settle', 'replace', 'ok', 'throw', 'refuse', 'skip', 'abort')
  await fc.assert(
    fc.asyncProperty(fc.array(step), async (steps) => {
      expect(await play(true, steps)).toEqual(await play(false, steps))
    }),
    { seed: 1, numRuns: 50 },
  )
})
