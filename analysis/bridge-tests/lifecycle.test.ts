import { ActionRegister, createLogMonitor, createStore, LogLevel } from 'actionscope/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { revive } from '../../bridge/values/revive.ts'
import { TestBridge } from './bridge.test-support.ts'

function counterApp() {
  const list = createStore<number[]>('list', [])
  const register = new ActionRegister<{ add: number }>({ name: 'Counter' })
  register.register('add', (n) => list.setValue([...list.getValue().slice(-4), n]), { id: 'append' })
  let last = 0
  const add = (times = 1) => {
    for (let turn = 0; turn < times; turn++) void register.dispatch('add', ++last)
  }
  return { list, register, add, count: () => last }
}

const payloads = (bridge: TestBridge) => bridge.dispatches.map(({ payload }) => payload)

test('a panel that opens late has the history and the present', () => {
  const bridge = new TestBridge()
  counterApp().add(3)
  bridge.flow(60_000)
  bridge.openPanel()
  expect(payloads(bridge)).toEqual([1, 2, 3])
  expect(revive(bridge.valueOf('list'))).toEqual([1, 2, 3])
  expect(bridge.client.status).toBe('live')
})

test('connecting finds what was made before', () => {
  const app = counterApp()
  const monitor = createLogMonitor()
  monitor.addLog({ level: LogLevel.INFO, type: 'system', message: 'Early' })
  app.add()
  const bridge = new TestBridge()
  bridge.openPanel()
  expect(revive(bridge.valueOf('list'))).toEqual([1])
  expect(bridge.handler('append').action).toBe('add')
  expect(bridge.session.logs.map(({ message }) => message)).toContain('Early')
})

test('with no panel the page posts one announcement and nothing more', () => {
  const bridge = new TestBridge()
  counterApp().add(100)
  bridge.flow(600_000)
  expect(bridge.posted.map((text) => JSON.parse(text).kind)).toEqual(['announce'])
})

test('the page falls silent when the panel closes, and soon after one vanishes', () => {
  for (const vanishes of [false, true]) {
    const bridge = new TestBridge()
    const app = counterApp()
    const close = bridge.openPanel()
    if (vanishes) bridge.loses = () => true
    close()
    bridge.flow()
    bridge.posted.length = 0
    for (let turn = 0; turn < 20; turn++) {
      app.add()
      bridge.flow()
    }
    expect(bridge.posted).toHaveLength(vanishes ? 4 : 0)
    bridge.agent.close()
  }
})

test('a burst is sent in batches, and what the page could not keep is counted', () => {
  const bridge = new TestBridge()
  const app = counterApp()
  bridge.openPanel()
  bridge.posted.length = 0
  app.add(100_000)
  bridge.flow()

  // A dispatch and its write are two events, and the page keeps 10,000.
  expect(bridge.dispatches).toHaveLength(5000)
  expect(bridge.session.missed).toBe(190_000)
  expect(bridge.session.actions.rows[0]).toMatchObject({ kind: 'gap', count: 190_000 })
  expect(bridge.handler('append').totals.calls).toBe(100_000)
  expect(revive(bridge.valueOf('list'))).toEqual(app.list.getValue())
  expect(bridge.posted.length).toBeLessThan(20)
})

test('what was in flight across a gap is not left running for ever', async () => {
  const bridge = new TestBridge({ maxEvents: 4 })
  const app = counterApp()
  const register = new ActionRegister<{ slow: void }>()
  register.register('slow', () => Promise.resolve())
  bridge.openPanel()
  const slow = register.dispatch('slow')
  bridge.flow()
  expect(bridge.dispatches[0]!.status).toBe('pending')
  await slow
  app.add(10)
  bridge.flow()
  expect(bridge.dispatches[0]!.status).toBe('unknown')
  expect(bridge.store('list').writes[0]!.outcome).toBe('catch-up')
})

test('the status tells the truth', () => {
  const bridge = new TestBridge()
  const statuses = [bridge.client.status]
  const then = (step: () => void, wait?: number) => {
    step()
    bridge.flow(wait)
    statuses.push(bridge.client.status)
  }
  then(() => bridge.client.open())
  then(() => bridge.setUp(false))
  then(() => bridge.setUp(true))
  then(() => (bridge.loses = () => true), 8000)
  then(() => (bridge.loses = () => false), 2000)
  then(() => bridge.agent.disconnectPanels())
  then(() => bridge.agent.announce())
  then(() => bridge.agent.close(), 10_000)
  expect(statuses).toEqual([
    'no-app',
    'live',
    'connecting',
    'live',
    'not-responding',
    'live',
    'disconnected',
    'live',
    'disconnected',
  ])
})

test('an app that cannot be reached after a break is dropped only once its page is known to have gone', () => {
  const bridge = new TestBridge()
  bridge.openPanel()
  bridge.reportUnheard()
  expect(bridge.client.status).toBe('live')
  bridge.setUp(false)
  bridge.loses = () => true
  bridge.setUp(true)
  bridge.flow(8000)
  expect(bridge.client.status).toBe('not-responding')
  bridge.reportUnheard()
  bridge.flow(1000)
  expect(bridge.client.status).toBe('no-app')
})

test('an app that disconnects before the panel has answered is known to have gone', () => {
  const bridge = new TestBridge()
  bridge.client.open()
  bridge.agent.close()
  bridge.flow()
  expect(bridge.client.status).toBe('disconnected')
})

const mishap = fc.oneof(
  fc.record({ add: fc.integer({ min: 1, max: 12 }) }),
  fc.record({ wait: fc.constantFrom(0, 5, 10, 50, 2500, 200_000) }),
  fc.record({ isUp: fc.boolean() }),
  fc.record({ lose: fc.array(fc.boolean(), { maxLength: 6 }) }),
)

test('through any breaks and losses the panel ends equal to the page, with nothing doubled or lost unseen', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(8, 10_000),
      fc.array(mishap, { maxLength: 40, size: 'max' }),
      (maxEvents, mishaps) => {
        const bridge = new TestBridge({ maxEvents })
        const app = counterApp()
        bridge.openPanel()
        const before = bridge.session.missed
        let losses: boolean[] = []
        bridge.loses = () => losses.shift() ?? false
        for (const step of mishaps) {
          if ('add' in step) app.add(step.add)
          else if ('wait' in step) bridge.flow(step.wait)
          else if ('isUp' in step) bridge.setUp(step.isUp)
          else losses = [...step.lose]
        }
        losses = []
        bridge.setUp(true)
        bridge.flow(10_000)

        const seen = payloads(bridge) as number[]
        const written = bridge.store('list').writes.filter(({ outcome }) => outcome === 'written')
        expect(bridge.client.status).toBe('live')
        expect(revive(bridge.valueOf('list'))).toEqual(app.list.getValue())
        expect(bridge.handler('append').totals.calls).toBe(app.count())
        expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b))
        expect(seen.length + written.length + bridge.session.missed - before).toBe(app.count() * 2)
        expect(maxEvents === 8 || seen.length === app.count()).toBe(true)
        expect(bridge.session.unreadable).toBe(0)
        app.register.destroy()
        bridge.agent.close()
      },
    ),
    { seed: 4, numRuns: 200 },
  )
})

test('the page lets go of a panel that has been silent for 150 seconds', () => {
  const bridge = new TestBridge()
  const app = counterApp()
  bridge.openPanel()
  bridge.loses = () => true
  const isFed = () => {
    const before = bridge.posted.length
    app.add()
    bridge.flow()
    return bridge.posted.length > before
  }
  bridge.flow(140_000)
  expect(isFed()).toBe(true)
  bridge.flow(10_000)
  expect(isFed()).toBe(false)
})
