import { ActionRegister, createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { entriesOf } from '../../bridge/page/history/patcher.ts'
import { TestBridge } from './bridge.test-support.ts'

function busyApp(bridge: TestBridge, count: number) {
  const stores = Array.from({ length: count }, (_, index) =>
    createStore(`s${index}`, `${index}`.padEnd(2000)),
  )
  const register = new ActionRegister<{ set: number }>()
  register.register('set', (n) => stores[n % count]!.setValue(`value ${n}`))
  let last = 0
  const work = (times: number) => {
    for (let turn = 0; turn < times; turn++) void register.dispatch('set', last++)
  }
  const clear = () => bridge.client.apps.current!.connection.clear()
  return { stores, work, clear, last: () => last - 1 }
}

test('a panel catches up though the history moves on during every batch of a long snapshot', () => {
  const bridge = new TestBridge({ maxEvents: 100 })
  const app = busyApp(bridge, 3000)
  app.work(100)
  let batches = 0
  let caughtUpAt = Infinity
  bridge.loses = (text) => {
    if (!text.includes('"kind":"batch"') || ++batches > 60) return false
    if (text.includes('"kind":"dispatch"')) caughtUpAt = Math.min(caughtUpAt, batches)
    // A slow machine: the app works on, and no batch has room for more than a few hundred stores.
    app.work(5)
    return false
  }
  bridge.openPanel()
  bridge.flow(1000)
  expect(caughtUpAt).toBeLessThan(40)
  expect(bridge.dispatches.at(-1)!.payload).toBe(app.last())
  const values = new Map(bridge.session.subjects.all('store').map(({ name, value }) => [name, value]))
  expect(app.stores.filter((store) => values.get(store.name) !== store.getValue())).toEqual([])

  const times = [...bridge.session.actions.rows, ...bridge.session.timeline].map(({ time }) => time)
  expect(bridge.session.timeline[0]!.outcome).toBe('catch-up')
  expect(Math.min(...times)).toBeGreaterThanOrEqual(bridge.clock.origin)
})

test('a handler that was removed during a gap is gone, and the others stay', () => {
  const bridge = new TestBridge({ maxEvents: 4 })
  const app = busyApp(bridge, 1)
  const register = new ActionRegister<{ go: void }>()
  const remove = register.register('go', () => undefined, { id: 'removed' })
  register.register('go', () => undefined, { id: 'kept' })
  bridge.openPanel()
  remove()
  app.work(10)
  bridge.flow()
  const handlers = bridge.session.subjects.all('handler').filter(({ action }) => action === 'go')
  expect(handlers.map(({ name }) => name)).toEqual(['kept'])
})

test.each([true, false])('Clear empties the page too, and leaves no gap (connected: %s)', (isUp) => {
  const bridge = new TestBridge()
  const app = busyApp(bridge, 1)
  app.work(3)
  bridge.openPanel()
  bridge.setUp(isUp)
  app.clear()
  app.work(1)
  bridge.setUp(true)
  bridge.flow()
  const entries = [...entriesOf(bridge.agent.writer)]
  expect(entries.filter(({ kind }) => kind === 'dispatch')).toMatchObject([{ payload: 3 }])
  expect(entries).toContainEqual({ kind: 'snapshot-end', missed: 0 })

  const { session } = bridge.openAnotherPanel().apps.current!.connection
  expect(session.actions.rows).toMatchObject([{ payload: 3 }])
  expect(session.missed).toBe(0)
})

test('a stream of short batches never waits for a ping', () => {
  const bridge = new TestBridge()
  const store = createStore('streamed', 0)
  bridge.openPanel()
  for (let value = 1; value <= 20; value++) {
    store.setValue(value)
    bridge.flow(20)
    expect(bridge.valueOf('streamed')).toBe(value)
  }
})
