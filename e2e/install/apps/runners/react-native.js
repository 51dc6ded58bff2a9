// Runs the package among globals like React Native's: a window that is no page, and few of the web's classes.
import assert from 'node:assert/strict'
import polyfill from 'abort-controller'
import { act, createElement, createRef, useImperativeHandle } from 'react'
import { create } from 'react-test-renderer'

const MISSING = `DOMException FinalizationRegistry WeakRef Event EventTarget MessageChannel BroadcastChannel
  structuredClone crypto TextDecoder navigator localStorage`
for (const name of MISSING.split(/\s+/)) Reflect.deleteProperty(globalThis, name)
Object.assign(globalThis, {
  window: globalThis,
  self: globalThis,
  navigator: { product: 'ReactNative' },
  // Its signals have no `reason` and no `throwIfAborted`.
  AbortController: polyfill.AbortController,
  AbortSignal: polyfill.AbortSignal,
  IS_REACT_ACT_ENVIRONMENT: true,
  IS_REACT_NATIVE_TEST_ENVIRONMENT: true,
})

const scope = await import('actionscope')
const { connectDevtools, exportRecording, inspectStore, startRecording } =
  await import('actionscope/devtools')
const { mountPanel } = await import('actionscope/panel')
const { defineStressScenario } = await import('actionscope/stress')

const untouched = { getState: assert.fail, subscribe: assert.fail }
const stops = [connectDevtools(), mountPanel(), inspectStore(untouched, { name: 'Other' })]
defineStressScenario('Counting', { actions: { add: () => 1 } })
assert.throws(exportRecording, /nothing is being recorded/)
assert.throws(startRecording, /lacks WeakRef/)

const saved = new Map()
const storage = {
  getItem: (key) => saved.get(key) ?? null,
  setItem: (key, text) => saved.set(key, text),
  removeItem: (key) => saved.delete(key),
}
const Refs = scope.createRefContext('Screen')
const catalog = scope.createActionCatalog({
  add: { description: 'Add', category: 'Counter', defaultShortcuts: ['mod+k'] },
})
const field = createRef()
function Counter() {
  const count = scope.usePersistedStore('count', 0, { storage })
  const handle = Refs.useRefHandler('field')
  useImperativeHandle(field, () => handle)
  catalog.useShortcuts()
  catalog.useActionHandler('add', () => count.update((value) => value + 1))
  return String(scope.useStoreValue(count))
}
let screen
await act(async () => void (screen = create(createElement(Refs.withProvider(Counter)))))
await act(() => catalog.invokeAction('add'))
assert.deepEqual([screen.toJSON(), saved.get('count')], ['1', '1'])

const aborter = new AbortController()
const { signal } = aborter
const register = new scope.ActionRegister()
register.register(
  'wait',
  (_, controller) => new Promise((resolve) => controller.signal.addEventListener('abort', resolve)),
)
const pending = [
  register.dispatchWithResult('wait', undefined, { signal }),
  field.current.withTarget(() => 1, { signal }),
]
aborter.abort()
const [dispatch, operation] = await Promise.all(pending)
assert.deepEqual([dispatch.aborted, operation.error.name], [true, 'AbortError'])

register.register('fail', () => Promise.reject('No network'))
assert.equal((await register.dispatchWithResult('fail')).errors[0].error.message, 'No network')

const bus = new scope.EventBus()
bus.emit('press', { at: [1, 2] })
assert.deepEqual(bus.getHistory()[0].data, { at: [1, 2] })

await act(async () => screen.unmount())
for (const stop of stops) stop()
console.log('Done')
