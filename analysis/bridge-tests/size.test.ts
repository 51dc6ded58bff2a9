import { ActionRegister, createStore } from 'actionscope/core'
import { expect, test, vi } from 'vitest'
import { preview } from '../../bridge/values/preview.ts'
import { field } from '../../bridge/values/value.ts'
import { TestBridge } from './bridge.test-support.ts'

const table = () => Array.from({ length: 10_000 }, (_, id) => ({ id, name: `Row ${id}`, units: 0 }))

test('one field changed in 10,000 rows sends one small patch, and a new first row is one insertion', () => {
  const bridge = new TestBridge()
  const rows = createStore('rows', table())
  bridge.openPanel()
  // The first write from a place also sends its stack.
  for (const row of [6000, 7000]) {
    bridge.posted.length = 0
    rows.update((draft) => void (draft[row]!.units = 1))
    bridge.flow()
  }
  expect(bridge.posted).toHaveLength(1)
  expect(bridge.posted[0]!.length).toBeLessThan(500)

  rows.update((draft) => void draft.unshift({ id: -1, name: 'New', units: 0 }))
  bridge.flow()
  expect(bridge.store('rows').writes.map(({ changes }) => changes.map(({ kind }) => kind))).toEqual([
    ['changed'],
    ['changed'],
    ['added'],
  ])
})

test('a getter among the elements of a long array is not run, at first or after a write', () => {
  const bridge = new TestBridge()
  const get = vi.fn()
  const rows = createStore<unknown[]>('guarded', table())
  bridge.openPanel()
  rows.setValue(Object.defineProperty([...rows.getValue()], 5000, { get, enumerable: true }))
  bridge.flow()
  expect(bridge.store('guarded').writes[0]!.changes.at(-1)).toMatchObject({ after: { type: 'getter' } })
  expect(get).not.toHaveBeenCalled()
})

test('old store values count against the page’s budget, and are let go', async () => {
  const bridge = new TestBridge({ maxBytes: 1_000_000 })
  const rows = createStore('budgeted', table())
  const old: WeakRef<object>[] = []
  for (let id = 0; id < 100; id++) {
    old.push(new WeakRef(rows.getValue()))
    rows.setValue(rows.getValue().with(id, { id, name: 'Changed', units: 1 }))
  }
  await new Promise(setImmediate)
  gc!()
  // Each old array has 10,000 slots of 8 bytes.
  expect(old.filter((reference) => reference.deref()).length).toBeLessThanOrEqual(1_000_000 / 80_000 + 1)
  bridge.openPanel()
  expect(bridge.session.missed).toBeGreaterThan(80)
})

test('a state far over 64 MiB is cut, goes on updating, and gives more on demand', async () => {
  const bridge = new TestBridge()
  const pages = Array.from({ length: 800 }, (_, index) => String(index).padEnd(100_000, '"'))
  const huge = createStore('huge', { pages, ui: { count: 0 } })
  bridge.openPanel()
  huge.setValue({ pages, ui: { count: 1 } })
  bridge.flow()

  const value: any = bridge.valueOf('huge')
  expect(preview(field(value, 'ui')!)).toBe('{count: 1}')
  expect(Math.max(...bridge.posted.map(({ length }) => length))).toBeLessThan(3_000_000)

  const { at, rest, handle } = value.items[0].cut
  expect(at + rest).toBe(800)
  const more = bridge.client.apps.current!.connection.command({ name: 'load', handle, from: 799 })
  bridge.flow()
  expect(await more).toEqual({ type: 'array', items: [pages[799]] })
  huge.setValue({ pages: [], ui: { count: 2 } })
})

test('the rest of a payload is refused plainly once the page has let go of it', async () => {
  const bridge = new TestBridge()
  const register = new ActionRegister<{ big: number[] }>()
  await register.dispatch(
    'big',
    Array.from({ length: 60_000 }, () => 1),
  )
  bridge.openPanel()
  await new Promise(setImmediate)
  gc!()
  const { handle, at } = (bridge.dispatches[0]!.payload as any).cut
  const more = bridge.client.apps.current!.connection.command({ name: 'load', handle, from: at })
  bridge.flow()
  await expect(more).rejects.toThrow('The page no longer holds this value.')
})
