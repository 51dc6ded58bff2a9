import { legacy_createStore } from 'redux'
import { expect, onTestFinished, test, vi } from 'vitest'
import { devtools } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { aliveSubjects } from '../../../runtime/observer/hub.ts'
import { servePageApi } from './page-api.ts'

const reducer = (state = 0, { type }) => (type === 'add' ? state + 1 : state)
const valuesOf = (name, subjects = aliveSubjects()) =>
  subjects.filter((subject) => subject.kind === 'store' && subject.name === name).map((store) => store.read())

/** Defines the globals as the real extension does: it assigns them, then reads one back to attach its methods. */
function installReduxDevtools(page) {
  const heard = []
  const enhancerOf = (options) => {
    options.instanceId = 1
    return (create) => (inner) => create((state, action) => (heard.push(action.type), inner(state, action)))
  }
  page.__REDUX_DEVTOOLS_EXTENSION__ = enhancerOf
  page.__REDUX_DEVTOOLS_EXTENSION__.connect = () => ({
    init: (state) => heard.push(['init', state]),
    send: (action, state) => heard.push([action, state]),
  })
  page.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ =
    (options) =>
    (...enhancers) =>
    (create) =>
      enhancers.reduceRight((inner, enhancer) => enhancer(inner), enhancerOf(options)(create))
  return heard
}

test.each(['before', 'after'])('both tools get everything when Redux DevTools loads %s', (order) => {
  const page = {}
  if (order === 'after') servePageApi(page, () => {})
  const heard = installReduxDevtools(page)
  if (order === 'before') servePageApi(page, () => {})

  const options = Object.freeze({ name: order })
  const enhancers = [
    page.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__(options)(),
    page.__REDUX_DEVTOOLS_EXTENSION__(options),
  ]
  const stores = enhancers.map((enhancer) => legacy_createStore(reducer, enhancer))
  for (const store of stores) store.dispatch({ type: 'add' })
  const { init, send } = page.__REDUX_DEVTOOLS_EXTENSION__.connect(options)
  init(5)
  send('set', 6)

  expect(valuesOf(order)).toEqual([1, 1, 6])
  expect(heard.slice(2)).toEqual(['add', 'add', ['init', 5], ['set', 6]])
})

test('a jump that Redux DevTools makes in a zustand store is shown, and that tool hears none of our questions', () => {
  const page = {}
  vi.stubGlobal('window', page)
  onTestFinished(() => vi.unstubAllGlobals())
  const theirs = { init: vi.fn(), send: vi.fn(), subscribe: vi.fn() }
  page.__REDUX_DEVTOOLS_EXTENSION__ = Object.assign(() => {}, { connect: () => theirs })
  servePageApi(page, () => {})
  const store = createStore(devtools(() => ({ count: 0 }), { name: 'jumps', enabled: true }))

  const [[tell]] = theirs.subscribe.mock.calls
  tell({ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: '{"count":4}' })
  expect([store.getState(), ...valuesOf('jumps')]).toEqual([{ count: 4 }, { count: 4 }])
  expect(theirs.init).toHaveBeenCalledExactlyOnceWith({ count: 0 })
  expect(theirs.send).not.toHaveBeenCalled()
})

test('a later copy takes over, also from a library that has already read the globals', async () => {
  vi.resetModules()
  const earlier = await import('./page-api.ts')
  const earlierHub = await import('../../../runtime/observer/hub.ts')
  const page = {}
  const heard = installReduxDevtools(page)
  const disconnect = vi.fn()
  earlier.servePageApi(page, disconnect)
  const compose = page.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__
  servePageApi(page, () => {})

  const store = legacy_createStore(reducer, compose({ name: 'once' })())
  store.dispatch({ type: 'add' })
  expect(valuesOf('once')).toEqual([1])
  expect(earlierHub.aliveSubjects()).toEqual([])
  expect(disconnect).toHaveBeenCalledOnce()
  expect(heard.slice(1)).toEqual(['add'])
})

test('a call that makes no sense is ignored with one warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const page = {}
  servePageApi(page, () => {})
  const api = page.__REDUX_DEVTOOLS_EXTENSION__
  for (let turn = 0; turn < 2; turn++) {
    const connection = api.connect(7)
    connection.send({}, 1)
    connection.send(null, {})
    connection.subscribe('listener')()
    connection.error('Failed')
    for (const method of ['disconnect', 'listen', 'open', 'notifyErrors']) api[method]()
  }
  expect(warn.mock.calls.map(([text]) => text.split(' ')[1])).toEqual(['options', 'send()', 'subscribe()'])
})

test('a sanitizer that throws hides the state', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const page = {}
  servePageApi(page, () => {})
  const connection = page.__REDUX_DEVTOOLS_EXTENSION__.connect({
    name: 'throws',
    stateSanitizer: (state) => state.a.b,
  })
  connection.init({ token: 'secret' })
  expect(valuesOf('throws')).toEqual(['[hidden: the sanitizer threw]'])
})
