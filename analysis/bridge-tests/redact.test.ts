import { ActionRegister, createLogMonitor, createStore, EventBus, LogLevel } from 'actionscope/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { entriesOf } from '../../bridge/page/history/patcher.ts'
import { summarize } from '../answers/stores.ts'
import { TestBridge } from './bridge.test-support.ts'

const SECRET = 'sk_hidden'
const wrappers: ((inner: unknown) => unknown)[] = [
  (inner) => ({ inner }),
  (inner) => [inner],
  (inner) => new Set([inner]),
  (inner) => new Map([[1, inner]]),
  (inner) => new Map([[inner, 1]]),
  (inner) => ({ [Symbol('key')]: inner }),
  (inner) => new Error('Failed', { cause: inner }),
  (inner) => {
    const loop: any = { inner }
    loop.self = loop
    return [loop, loop]
  },
]

const [first, later] = [createStore<unknown>('first', null), createStore<unknown>('later', null)]

/** Sends a value by every way out of the page, and gives all the text that left. */
async function leaked(value: unknown, redact: (key: string, value: any) => boolean) {
  first.setValue(value)
  later.setValue(null)
  const bus = new EventBus()
  bus.emit('before', value)
  const bridge = new TestBridge({}, redact)
  bus.emit('after', value)
  later.setValue(value)
  const log = createLogMonitor()
  log.addLog({ level: LogLevel.INFO, type: 'system', message: 'Logged', details: value })
  const register = new ActionRegister<any>()
  register.register('go', (_: unknown, controller: any) => (controller.modifyPayload(() => value), value))
  register.register('go', () => Promise.reject(value))
  await register.dispatch('go', value).catch(() => undefined)
  bridge.openPanel()
  const text = bridge.posted.join() + JSON.stringify([...entriesOf(bridge.agent.writer)])
  bridge.agent.close()
  bus.clear()
  log.clearLogs()
  expect(text).toContain('(redacted)')
  return text
}

const anywhere = fc.array(fc.constantFrom(...wrappers), { maxLength: 3 })
const wrap = (layers: typeof wrappers, inner: unknown) => layers.reduce((value, layer) => layer(value), inner)

test('a rule on values sees each one, wherever it is and however it leaves', async () => {
  await fc.assert(
    fc.asyncProperty(anywhere, async (layers) => {
      expect(await leaked(wrap(layers, SECRET), (_, value) => value === SECRET)).not.toContain(SECRET)
    }),
    { seed: 1, numRuns: 25, examples: [[[]]] },
  )
})

test('a rule on keys covers Maps and built-ins, and hides an object wherever it appears', async () => {
  const form = new FormData()
  form.append('iban', 'by-key')
  const shared = { word: 'by-key' }
  const holders = [
    new Map([['iban', 'by-key']]),
    form,
    new URLSearchParams({ iban: 'by-key' }),
    new Response('', { headers: { iban: 'by-key' } }),
  ]
  await fc.assert(
    fc.asyncProperty(anywhere, async (layers) => {
      const value = wrap(layers, [holders, shared, { iban: shared }, shared])
      expect(await leaked(value, (key) => key === 'iban')).not.toContain('by-key')
    }),
    { seed: 2, numRuns: 10 },
  )
})

test('a redacted value reads as replaced when it changes, and only then', () => {
  const bridge = new TestBridge({}, (key) => key === 'iban')
  const store = createStore('account', { iban: 'a', n: 0 })
  store.setValue({ iban: 'b', n: 0 })
  store.setValue({ iban: 'b', n: 1 })
  bridge.openPanel()
  expect(bridge.store('account').writes.map(({ changes }) => summarize(changes))).toEqual([
    'iban replaced',
    'n 0 → 1',
  ])
})
