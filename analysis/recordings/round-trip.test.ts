import { ActionRegister, createLogMonitor, createStore, LogLevel } from 'actionscope/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { entriesOf } from '../../bridge/page/history/patcher.ts'
import { writeRecording } from '../../bridge/recording/write-recording.ts'
import { TestBridge } from '../bridge-tests/bridge.test-support.ts'
import { openRecording } from './open-recording.ts'
import { toRecording } from './save-recording.ts'
import { viewData } from './view-data.test-support.ts'

const OPTIONS = { mask: false, app: { name: 'Test', url: 'test' }, exportedAt: 0 }
const reopened = async (file: Blob) => (await openRecording(file, () => undefined)).session

function shop() {
  const items = createStore<unknown[]>('items', [], { validator: (list) => list.length < 6 })
  const monitor = createLogMonitor()
  const register = new ActionRegister<any>({ name: 'Shop' })
  register.register('add', (item) => items.setValue([item, ...items.getValue()]), { id: 'prepend' })
  register.register('add', (item) =>
    monitor.addLog({ level: LogLevel.INFO, type: 'action', message: 'Added', details: item }),
  )
  register.register('drop', () => items.setValue(items.getValue().slice(0, -1)))
  register.register('race', async () => {
    const seen = items.getValue()
    await Promise.resolve()
    items.setValue(seen.toReversed().concat(0).slice(-3))
    await register.dispatch('drop')
  })
  return register
}

const step = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      actions: fc.array(fc.constantFrom('add', 'drop', 'race', 'unknown'), { minLength: 1, maxLength: 4 }),
      payload: fc.anything({ withMap: true, withDate: true, maxDepth: 2 }),
    }),
  },
  { weight: 3, arbitrary: fc.constant('flow') },
  { weight: 1, arbitrary: fc.constantFrom('break', 'clear') },
)

test('export then import gives the views the same data, through gaps, breaks and clearing', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(10, 10_000),
      fc.array(step, { maxLength: 20, size: 'max' }),
      async (maxEvents, steps) => {
        const bridge = new TestBridge({ maxEvents })
        const register = shop()
        bridge.openPanel()
        for (const next of [...steps, 'flow']) {
          if (typeof next === 'object')
            await Promise.all(next.actions.map((action) => register.dispatchWithResult(action, next.payload)))
          if (next === 'break') for (const isUp of [false, true]) bridge.setUp(isUp)
          if (next === 'clear') bridge.session.clear()
          if (next === 'flow') bridge.flow()
        }
        bridge.agent.close()
        register.destroy()
        const { file } = await toRecording(bridge.session, OPTIONS)
        expect(viewData(await reopened(file))).toEqual(viewData(bridge.session))
      },
    ),
    { seed: 9, numRuns: 60 },
  )
})

test('the page’s own export reads the same as a panel that opens at that moment', async () => {
  const bridge = new TestBridge({ maxEvents: 12 })
  const register = shop()
  for (const action of ['add', 'add', 'race', 'add', 'drop', 'add', 'unknown'])
    await register.dispatch(action, { n: 1n })
  const file = new Blob([...writeRecording(entriesOf(bridge.agent.writer), OPTIONS)])
  bridge.openPanel()
  expect(bridge.session.missed).toBeGreaterThan(0)
  expect(viewData(await reopened(file))).toEqual(viewData(bridge.session))
})

test('a log that was kept across a reload goes out and back with both pages', async () => {
  const first = new TestBridge()
  await shop().dispatch('add', 'first page')
  first.openPanel()
  first.agent.close()
  const second = new TestBridge()
  await shop().dispatch('add', 'second page')
  const { session } = first
  session.restart()
  const records = [...entriesOf(second.agent.writer)].map((entry) =>
    entry.kind === 'snapshot-end' ? { ...entry, events: 0 } : entry,
  )
  session.apply(records as any, 0)
  expect(session.actions.rows.map(({ kind }) => kind)).toEqual(['dispatch', 'reload', 'dispatch'])
  expect(viewData(await reopened((await toRecording(session, OPTIONS)).file))).toEqual(viewData(session))
})

test('a recording of 5,000 actions, in many batches and chunks, comes back whole', async () => {
  const bridge = new TestBridge()
  const register = new ActionRegister<{ tick: { n: number } }>()
  register.register('tick', () => undefined, { id: 'ticker' })
  bridge.openPanel()
  for (let n = 0; n < 5000; n++) {
    void register.dispatch('tick', { n })
    if (n % 1000 === 999) bridge.flow()
  }
  const { file } = await toRecording(bridge.session, { ...OPTIONS, mask: true })
  // A file is read in chunks of 256 kB.
  expect(file.size).toBeGreaterThan(1_000_000)
  const session = await reopened(file)
  const rows = session.actions.rows as any[]
  expect(rows).toHaveLength(5000)
  expect(
    rows.every(
      ({ payload, status, turns }, n) => payload.items[0] === n && status === 'ok' && turns.length === 1,
    ),
  ).toBe(true)
  expect([session.missed, session.forgotten]).toEqual([0, 0])
})
