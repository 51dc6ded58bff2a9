import { ActionRegister, createLogMonitor, createStore, LogLevel } from 'actionscope/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { OLDEST_PROTOCOL_VERSION, PROTOCOL_VERSION } from '../../bridge/protocol/message-text.ts'
import type { Command } from '../../bridge/protocol/panel-messages.ts'
import { TestBridge } from './bridge.test-support.ts'

/** A connected bridge, and real messages of every common kind to make forgeries from. */
function busyBridge() {
  const bridge = new TestBridge()
  const texts = { page: [] as string[], panel: [] as string[] }
  bridge.loses = (text, to) => (texts[to].push(text), false)
  const store = createStore('trusted', { list: [1, 2], map: new Map([['a', 1]]) })
  const register = new ActionRegister<{ go: unknown }>()
  register.register('go', () => store.update((draft) => void draft.list.reverse().push(3)))
  const monitor = createLogMonitor()
  bridge.openPanel()
  void register.dispatch('go', { at: new Date(0) })
  monitor.addLog({ level: LogLevel.INFO, type: 'system', message: 'Hello', details: [1] })
  bridge.flow(2500)
  const { connection } = bridge.client.apps.current!
  const other = { register: bridge.dispatches[0]!.register.id, action: 'other' }
  for (const command of [
    { name: 'load', handle: 1, from: 0 },
    { name: 'dispatch', ...other, payload: 1 },
    { name: 'start-stress', source: [{ ...other, payloads: [1] }], settings: { count: 1 }, faults: [] },
  ] satisfies Command[]) {
    connection.command(command).catch(() => undefined)
  }
  bridge.flow()
  bridge.loses = () => false
  return { bridge, texts, store }
}

/** Replaces one part of a parsed message, at any depth. */
function corrupted(json: any, g: fc.GeneratorValue): unknown {
  const keys = typeof json === 'object' && json !== null ? Object.keys(json) : []
  if (keys.length === 0 || g(fc.nat, 7) === 0) return g(junk)
  const key = keys[g(fc.nat, keys.length - 1)]!
  const copy = structuredClone(json)
  copy[key] = corrupted(json[key], g)
  return copy
}
const junk = () =>
  fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.nat(20),
    fc.constantFrom('__proto__', 'constructor', -1, 2 ** 53, undefined),
  )

test('no malformed message throws in either end, or reaches a prototype', () => {
  const { bridge, texts } = busyBridge()
  fc.assert(
    fc.property(fc.constantFrom('page', 'panel'), fc.gen(), (to, g) => {
      const message = JSON.parse(texts[to][g(fc.nat, texts[to].length - 1)]!)
      if (message.kind === 'batch') {
        // A forger can read the numbers that the panel expects next.
        const { feed, seq } = JSON.parse(bridge.posted.findLast((text) => text.includes('"kind":"batch"'))!)
        Object.assign(message, { feed, seq: seq + 1 })
      }
      bridge.forge(JSON.stringify(corrupted(message, g)) ?? g(fc.string), to)
      bridge.flow(g(fc.constantFrom, 0, 2000))
    }),
    { seed: 5, numRuns: 1500 },
  )
  expect(bridge.client.malformed).toBeGreaterThan(0)
  expect(bridge.session.unreadable).toBeGreaterThan(0)
  expect(Object.keys(Object.prototype)).toEqual([])
})

test('a value nested beyond all reason is refused, and the panel stays live', () => {
  const { bridge, texts } = busyBridge()
  const { app, panel } = JSON.parse(texts.page.at(-1)!)
  const deep = '{"type":"array","items":['.repeat(100_000) + ']}'.repeat(100_000)
  bridge.forge(
    `{"v":1,"kind":"reply","app":"${app}","panel":"${panel}","request":1,"value":${deep}}`,
    'panel',
  )
  expect(bridge.client.malformed).toBe(1)
  expect(bridge.client.status).toBe('live')
})

test('a command for another app is ignored', () => {
  const { bridge, texts } = busyBridge()
  const start = JSON.parse(texts.page.find((text) => text.includes('"name":"dispatch"'))!)
  const before = bridge.dispatches.length
  bridge.forge(JSON.stringify({ ...start, app: 'another', panel: 'other' }), 'page')
  bridge.flow()
  expect(bridge.dispatches).toHaveLength(before)
  bridge.forge(JSON.stringify({ ...start, panel: 'other' }), 'page')
  bridge.flow()
  expect(bridge.dispatches).toHaveLength(before + 1)
})

test.each([
  [OLDEST_PROTOCOL_VERSION - 1, 'runtime-too-old'],
  [PROTOCOL_VERSION + 1, 'panel-too-old'],
])('an app of version %i makes the panel say %s', (v, status) => {
  const bridge = new TestBridge()
  bridge.agent.close()
  bridge.flow()
  bridge.openPanel()
  bridge.forge(JSON.stringify({ v, kind: 'announce', app: 'other', anything: 'else' }), 'panel')
  expect(bridge.client.status).toBe(status)
})

test('a page announces itself to a panel of any version, and ignores every other message from it', () => {
  const bridge = new TestBridge()
  const { app } = JSON.parse(bridge.posted.pop()!)
  bridge.forge(JSON.stringify({ v: 99, kind: 'subscribe', app, panel: 'p', feed: 1, position: 0 }), 'page')
  bridge.forge(JSON.stringify({ v: 99, kind: 'discover' }), 'page')
  bridge.flow()
  expect(bridge.posted.map((text) => JSON.parse(text))).toMatchObject([
    { v: PROTOCOL_VERSION, kind: 'announce' },
  ])
})

test('only an app’s own frame can speak for it', () => {
  const { bridge } = busyBridge()
  const goodbye = JSON.stringify({
    v: PROTOCOL_VERSION,
    kind: 'goodbye',
    app: bridge.client.apps.current!.id,
  })
  bridge.forge(goodbye, 'panel', 99)
  expect(bridge.client.status).toBe('live')
  bridge.forge(goodbye, 'panel')
  expect(bridge.client.status).toBe('disconnected')
})

test('a batch that comes twice is taken in once', () => {
  const { bridge, texts } = busyBridge()
  const before = bridge.dispatches.length
  bridge.forge(
    texts.panel.findLast((text) => text.includes('"kind":"batch"'))!,
    'panel',
  )
  expect(bridge.dispatches).toHaveLength(before)
})

test('a page feeds at most eight panels', () => {
  const bridge = new TestBridge()
  const { v, app } = JSON.parse(bridge.posted.pop()!)
  for (let n = 0; n < 20; n++)
    bridge.forge(JSON.stringify({ v, kind: 'subscribe', app, panel: `p${n}`, feed: 1, position: 0 }), 'page')
  bridge.flow()
  const batches = bridge.posted.map((text) => JSON.parse(text)).filter(({ kind }) => kind === 'batch')
  expect(new Set(batches.map(({ panel }) => panel)).size).toBe(8)
})
