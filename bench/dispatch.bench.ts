import assert from 'node:assert/strict'
import { configureStore, createAction, createReducer, type Reducer } from '@reduxjs/toolkit'
import { ActionRegister } from 'actionscope/core'
import { createHooks } from 'hookable'
import { AsyncSeriesHook } from 'tapable'
import { compare, type Work } from './compare.ts'

type Handler = (amount: number) => void

/** Makes one side, given its handlers. It gives a function that hands them an amount. */
type Dispatcher = (handlers: Handler[]) => (amount: number) => unknown

function actionscope(handlers: Handler[], otherActions = 0): ReturnType<Dispatcher> {
  const register = new ActionRegister<Record<string, number>>()
  for (let other = 0; other < otherActions; other++) register.register(`other${other}`, () => {})
  for (const handler of handlers) register.register('add', handler)
  return (amount) => register.dispatch('add', amount)
}

const peers: Record<string, Dispatcher> = {
  'tapable, AsyncSeriesHook'(handlers) {
    const hook = new AsyncSeriesHook<[number]>(['amount'])
    for (const [index, handler] of handlers.entries()) hook.tap(`handler${index}`, handler)
    return (amount) => hook.promise(amount)
  },
  hookable(handlers) {
    const hooks = createHooks<{ add: Handler }>()
    for (const handler of handlers) hooks.hook('add', handler)
    return (amount) => hooks.callHook('add', amount)
  },
  'a bare loop': (handlers) => (amount) => {
    for (const handler of handlers) handler(amount)
  },
}

/** Each handler adds the amount to a total of its own. */
async function withHandlers(count: number, dispatcher: Dispatcher): Promise<Work> {
  const totals = Array.from({ length: count }, () => 0)
  const dispatch = dispatcher(
    totals.map((_, index) => (amount) => {
      totals[index] = (totals[index] ?? 0) + amount
    }),
  )
  await dispatch(1)
  assert.deepEqual(new Set(totals), new Set([1]))
  return (serial) => Promise.resolve(dispatch(serial & 1))
}

const add = createAction<number>('add')

/** The quickest kind of reducer, and so the one that the target refers to. */
function plainReducer(): Reducer<number> {
  return (total = 0, action) => (action.type === 'add' ? total + (action['payload'] as number) : total)
}

/** The kind that Redux Toolkit advises, and that `createSlice` makes. */
function builtReducer(): Reducer<number> {
  return createReducer(0, (builder) => builder.addCase(add, (total, { payload }) => total + payload))
}

/** The same totals, as slices of a store with the default middleware. */
function withReducers(count: number, makeReducer: () => Reducer<number>): Work {
  const reducers = Array.from({ length: count }, (_, index) => [`total${index}`, makeReducer()] as const)
  const store = configureStore({ reducer: Object.fromEntries(reducers) })
  store.dispatch({ type: 'add', payload: 1 })
  assert.deepEqual(new Set(Object.values(store.getState())), new Set([1]))
  return (serial) => Promise.resolve(store.dispatch({ type: 'add', payload: serial & 1 }))
}

async function sidesWith(count: number): Promise<Record<string, Work>> {
  const sides: Record<string, Work> = {
    Actionscope: await withHandlers(count, actionscope),
    'Redux Toolkit, plain reducers': withReducers(count, plainReducer),
    'Redux Toolkit, createReducer': withReducers(count, builtReducer),
  }
  for (const [name, peer] of Object.entries(peers)) sides[name] = await withHandlers(count, peer)
  return sides
}

await compare({
  title: 'Awaited dispatch to 5 synchronous handlers',
  sides: await sidesWith(5),
  target: 0.9,
  aim: 0.5,
})
await compare({ title: 'Awaited dispatch to 50 synchronous handlers', sides: await sidesWith(50) })
await compare({
  title: 'Awaited dispatch to 5 handlers, among other actions',
  sides: {
    'among 10,000': await withHandlers(5, (handlers) => actionscope(handlers, 10_000)),
    'among 10': await withHandlers(5, (handlers) => actionscope(handlers, 10)),
  },
})
