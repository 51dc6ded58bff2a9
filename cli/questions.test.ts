import { LibraryBridge } from '../analysis/bridge-tests/libraries.test-support.ts'
import { readFileSync } from 'node:fs'
import { configureStore } from '@reduxjs/toolkit'
import { ActionRegister, createStore } from 'actionscope/core'
import { expect, test, vi } from 'vitest'
import { create } from 'zustand'
import { devtools } from 'zustand/middleware'
import { TestBridge } from '../analysis/bridge-tests/bridge.test-support.ts'
import { aliveSubjects, detach } from '../runtime/observer/hub.ts'
import { askerOf, exported, record } from './command.test-support.ts'

const HERE = expect.stringMatching(/cli\/questions\.test\.ts:\d+$/)
const [ID, NUMBER, TEXT] = [expect.stringMatching(/^\d+$/), expect.any(Number), expect.any(String)]

/** `add` twice; then `pay`, which empties the total, dispatches a misspelt action and throws; then a bare write. */
async function shop() {
  const ask = await record(async () => {
    const cart = createStore('cart', { total: 0, note: '' })
    const register = new ActionRegister<any>({ name: 'Shop' })
    register.register('add', ({ price }) => cart.update((now) => ({ ...now, total: now.total + price })), {
      id: 'sum',
    })
    register.register('notify', () => undefined, { id: 'toast' })
    const charge = () => {
      cart.setValue({ total: 0, note: '' })
      void register.dispatch('notfiy')
      throw new Error('Declined')
    }
    register.register('pay', charge, { id: 'charge' })
    await register.dispatch('add', { price: 2 })
    await register.dispatch('add', { price: 3 })
    await register.dispatchWithResult('pay', { card: 'visa' })
    cart.setValue({ total: 0, note: 'late' })
  })
  const { events }: any = await ask.json('actions')
  return { ask, ids: events.map(({ id }) => id) as string[] }
}

const event = (kind: string, name: string, status: string, parent: string | null = null) => ({
  id: ID,
  kind,
  name,
  status,
  time: NUMBER,
  place: HERE,
  author: TEXT,
  parent,
})

test('summary counts what happened, and says what to ask next', async () => {
  const { ask } = await shop()
  expect(await ask.json('summary')).toEqual({
    app: { name: 'Test', url: 'http://test/' },
    counts: { actions: 4, writes: 4, logs: 0 },
    stores: [{ name: 'cart', writes: 4 }],
    actions: [
      { name: 'add', count: 2, failed: 0 },
      { name: 'pay', count: 1, failed: 1 },
      { name: 'notfiy', count: 1, failed: 0 },
      { name: 'notify', count: 0, failed: 0 },
    ],
    slowest: Array(2).fill({
      action: TEXT,
      handler: TEXT,
      duration: NUMBER,
      place: HERE,
    }),
    ...((await ask.json('problems')) as object),
  })
  expect(await ask.text('summary')).toMatch(
    /4 actions, 4 writes, 0 log entries, 2 problems[^]*actionscope why - <store\.path>\n/,
  )
})

test('summary suggests asking why of a store that has a problem', async () => {
  const ask = await record(async () => {
    const [total, forecast] = [createStore('total', 0), createStore('forecast', 0)]
    const register = new ActionRegister<{ buy: number }>()
    register.register('buy', async (price) => {
      const before = total.getValue()
      await Promise.resolve()
      total.setValue(before + price)
    })
    await Promise.all([register.dispatch('buy', 1), register.dispatch('buy', 2)])
    for (const value of [1, 2, 3]) forecast.setValue(value)
  })
  expect(await ask.text('summary')).toContain('actionscope why - total\n')
})

test('--status takes each status of the JSON', async () => {
  const { ask } = await shop()
  const { events }: any = await ask.json('actions')
  for (const status of ['error', 'written', 'pending']) {
    const expected = events.filter((each) => each.status === status)
    expect(expected).toHaveLength(status === 'pending' ? 0 : 1)
    expect(await ask.json('actions', '--status', status)).toMatchObject({ events: expected })
  }
})

test('why does not say that an item moved to where it was', async () => {
  const ask = await record(() => createStore('list', ['a', 'b', 'c']).setValue(['c', 'b', 'a']))
  const text = await ask.text('why', 'list')
  expect(text).toContain('list[0]: moved from position 2')
  expect(text).toContain('list[1]: kept its position while others moved')
})

test('problems gives each with its explanation, its lines and the id to ask about', async () => {
  const { ask, ids } = await shop()
  const { problems }: any = await ask.json('problems')
  expect(problems.map(({ kind }) => kind)).toEqual(['no-handler', 'error'])
  expect(problems[0]).toEqual({
    kind: 'no-handler',
    certain: true,
    count: 1,
    summary: 'notfiy has no handler in Shop. Did you mean notify?',
    meaning: TEXT,
    fix: TEXT,
    places: [{ label: 'Dispatched at', place: HERE }],
    ids: [ids[3]],
  })
  expect(await ask.text('problems')).toMatch(
    /Handler error: .*Declined\n {2}Thrown at charge \S*cli\/questions\.test\.ts:\d+/,
  )
})

test('actions lists dispatches and bare writes, and filters them', async () => {
  const { ask, ids } = await shop()
  expect(await ask.json('actions', '--last', '2')).toEqual({
    events: [event('action', 'notfiy', 'ok', ids[2]), event('write', 'cart', 'written')],
    leftOut: 3,
    warnings: [],
  })
  const found = async (...flags: string[]) =>
    ((await ask.json('actions', ...flags)) as any).events.map(({ id }) => ids.indexOf(id))
  expect(await found('--grep', 'VISA')).toEqual([2])
  expect(await found('--grep', '/^add$/', '--last', '1')).toEqual([1])
  expect(await found('--grep=-add')).toEqual([2, 3, 4])
  expect(await found('--status', 'failed')).toEqual([2])
  expect(await found('--status', 'no-handler')).toEqual([3])
  expect(await ask.text('actions', '--grep', 'nothing')).toBe('No action matches.\n')
})

test('action tells the story of a dispatch, or of a write', async () => {
  const { ask, ids } = await shop()
  const changes = [{ kind: 'changed', path: 'cart.total', before: 5, after: 0 }]
  expect(await ask.json('action', ids[2])).toEqual({
    ...event('action', 'pay', 'error'),
    payload: { card: 'visa' },
    errors: [{ message: 'Error: Declined', place: HERE }],
    handlers: [
      {
        name: 'charge',
        status: 'error',
        duration: NUMBER,
        place: HERE,
        events: [
          { ...event('write', 'cart', 'written', ids[2]), changes },
          event('action', 'notfiy', 'ok', ids[2]),
        ],
      },
    ],
    warnings: [],
  })
  expect(await ask.text('action', ids[2])).toMatch(
    /Payload: \{ card: "visa" \}[^]*wrote cart .*\n +cart\.total: 5 → 0\n +dispatched notfiy/,
  )
  expect(await ask.text('action', ids[4])).toContain('cart.note: "" → "late"')
})

test('state gives a value now, or once an action was done', async () => {
  const { ask, ids } = await shop()
  expect(await ask.text('state')).toBe('cart: { total: 0, note: "late" }\n')
  expect(await ask.json('state', 'cart.total', '--at', ids[1])).toEqual({
    values: [{ path: 'cart.total', value: 5 }],
    warnings: [],
  })
})

test('why gives only the writes that changed a path, with their authors', async () => {
  const { ask, ids } = await shop()
  const write = (parent: string, before: number, after: number) => ({
    ...event('write', 'cart', 'written', parent),
    changes: [{ kind: 'changed', path: 'cart.total', before, after }],
  })
  expect(await ask.json('why', 'cart.total')).toEqual({
    path: 'cart.total',
    value: 0,
    writes: [write(ids[0], 0, 2), write(ids[1], 2, 5), write(ids[2], 5, 0)],
    leftOut: 0,
    warnings: [],
  })
  expect(await ask.json('why', 'cart.total', '--at', ids[1], '--last', '1')).toMatchObject({
    value: 5,
    writes: [write(ids[1], 2, 5)],
    leftOut: 1,
  })
  expect(await ask.text('why', 'cart.total')).toMatch(
    /by charge \S+:\d+.* · pay › charge \(action \d+\)\n +cart\.total: 5 → 0/,
  )
})

test('a value that JSON cannot hold is marked, and no key of the app can pose as a mark', async () => {
  const ask = await record(() =>
    createStore('odd', {
      map: new Map([[1, 'a']]),
      set: new Set([2]),
      none: undefined,
      $text: { deep: { er: 1 } },
    }),
  )
  const value = async (...flags: string[]) =>
    ((await ask.json('state', 'odd', ...flags)) as any).values[0].value
  expect(await value()).toEqual({
    map: { $map: [[1, 'a']] },
    set: { $set: [2] },
    none: { $text: 'undefined' },
    $$text: { deep: { er: 1 } },
  })
  expect((await value('--depth', '2')).$$text).toEqual({ deep: { $text: '<{er: 1}>' } })
})

test('each answer about a large app fits in about 60 lines, and --all gets the rest', async () => {
  const ask = await record(async () => {
    const rows = createStore(
      'rows',
      Array.from({ length: 200 }, (_, id) => ({ id, tags: ['a'] })),
    )
    const stores = Array.from({ length: 70 }, (_, index) => createStore(`s${index}`, 0))
    const register = new ActionRegister<any>({ name: 'Big' })
    for (const [index, store] of stores.entries()) {
      register.register('all', () => store.setValue(1), { id: `h${index}` })
      await register.dispatch(`missing${index}`)
      rows.update((now) => now.map((row, at) => (at < 9 ? { ...row, id: row.id + 1 } : row)))
    }
    await register.dispatch('all', rows.getValue())
  })
  const { events }: any = await ask.json('actions', '--last', '1')
  const questions = [
    'summary',
    'problems',
    'actions',
    `action ${events[0].id}`,
    'state',
    'state rows',
    'why rows',
  ]
  for (const [question, ...rest] of questions.map((line) => line.split(' '))) {
    const [short, whole] = [await ask.text(question, ...rest), await ask.text(question, ...rest, '--all')]
    expect(short.split('\n').length).toBeLessThanOrEqual(62)
    expect(short).toMatch(/left out \(.*--all\)/)
    expect(whole.split('\n').length).toBeGreaterThan(70)
    expect(whole).not.toContain('left out (')
  }
})

test('an id stays the same when the page has dropped older events', async () => {
  aliveSubjects().forEach(detach)
  const bridge = new TestBridge()
  bridge.openPanel()
  const count = createStore('count', 0)
  count.setValue(1)
  bridge.flow()
  count.setValue(2)
  const { events }: any = await (await exported(bridge)).json('actions')
  const file = JSON.parse((await exported(bridge)).file)
  file.entries = file.entries.filter(({ kind, id }) => kind !== 'write' || String(id) !== events[0].id)
  expect(await askerOf(JSON.stringify(file)).json('actions')).toMatchObject({ events: [events[1]] })
})

test('a recording of 0.1.0 with a reload keeps its two page loads apart, and tells of its gap', async () => {
  const ask = askerOf(readFileSync('bridge/recording/fixtures/version-1.actionscope.json', 'utf8'))
  const { events, warnings }: any = await ask.json('actions')
  expect(events).toMatchObject(['10', '15', '17', '2:6'].map((id) => ({ id, place: null })))
  expect(warnings).toEqual(['The history was full, so it dropped 3 events.'])
  expect(await ask.text('action', '2:6')).toContain('Payload: { name: "tea" }')
  expect(await ask.text('state', 'cart.tea')).toContain('cart.get("tea"): 1')
  expect(await ask.text('state', 'cart.tea', '--at', '10')).toContain('cart.get("tea"): 3')
  expect(await ask.text('why', 'cart.tea')).toContain('earlier page loads left out (--at <id>)')
  expect(await ask.text('why', 'cart.tea', '--at', '17')).toContain('2 → 3')
})

test('the marks of reloads count towards the 60 lines', async () => {
  const file = JSON.parse(readFileSync('bridge/recording/fixtures/version-1.actionscope.json', 'utf8'))
  const load = file.entries.slice(file.entries.findIndex(({ kind }) => kind === 'reload'))
  file.entries.push(...Array(80).fill(load).flat(), ...Array(80).fill({ kind: 'reload' }))
  const lines = (await askerOf(JSON.stringify(file)).text('actions')).split('\n')
  expect(lines.length).toBeLessThanOrEqual(60)
  expect(lines).toContainEqual(expect.stringMatching(/^82:6 .* add /))
})

test('it answers about Redux and zustand', async () => {
  const bridge = new LibraryBridge()
  const reducer = (state = { count: 0 }, { type, by }: any) =>
    type === 'add' ? { count: state.count + by } : state
  configureStore({ reducer, devTools: { name: 'My app' } }).dispatch({ type: 'add', by: 2 })
  create(devtools(() => ({ roast: 'light' }), { name: 'taste', enabled: true })).setState(
    { roast: 'dark' },
    false,
    'choose',
  )
  const ask = await exported(bridge)
  expect(await ask.text('why', 'My app.count')).toMatch(/add \(action \d+\)\n +My app\.count: 0 → 2/)
  expect(await ask.text('why', 'taste.roast')).toMatch(
    /choose \(action \d+\)\n +taste\.roast: "light" → "dark"/,
  )
})

test('a handler that rejects with no reason is one error', async () => {
  const ask = await record(async () => {
    const register = new ActionRegister<any>()
    register.register('save', vi.fn().mockRejectedValue(undefined))
    await register.dispatchWithResult('save')
  })
  const { events }: any = await ask.json('actions')
  expect(await ask.json('action', events[0].id)).toMatchObject({ errors: [{ message: 'Threw undefined' }] })
})
