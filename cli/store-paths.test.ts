import { execFileSync } from 'node:child_process'
import { createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { record, type Asker } from './command.test-support.ts'

const valueOf = async (ask: Asker, ...args: string[]) =>
  ((await ask.json('state', ...args)) as any).values[0].value

const oddApp = () =>
  record(() => [
    createStore('a', {
      b: 'key b',
      list: [10, { x: 11 }],
      'x.y': 12,
      'it’s "q"': 13,
      7: 14,
      '': 15,
      get: 16,
      é: 17,
    }),
    createStore('a.b', 'store a.b'),
    createStore('my cart/v1.2', { total: 20 }),
    createStore('-x', 21),
    createStore("Jo's $HOME\u001b", 22),
    createStore(
      'm',
      new Map<unknown, unknown>([
        ['tea', 30],
        [1, 31],
        ['1', 32],
        [{ id: 1 }, 33],
        ['a)b', new Set([34])],
      ]),
    ),
  ])

test('a path can be spelt as in code, or loosely', async () => {
  const ask = await oddApp()
  const expected = {
    'a.b': 'key b',
    '"a.b"': 'store a.b',
    'a.list[0]': 10,
    'a.list.1.x': 11,
    "a['list'][1][x]": 11,
    'a["x.y"]': 12,
    'a.x.y': 12,
    'a["it’s \\"q\\""]': 13,
    'a[7]': 14,
    'a[""]': 15,
    'a.get': 16,
    'a.é': 17,
    'my cart/v1.2.total': 20,
    'm.get("tea")': 30,
    "m.get('tea')": 30,
    'm.tea': 30,
    'm.get(1)': 31,
    'm.get("1")': 32,
    'm.get({id: 1})': 33,
    'm.get("a)b")[0]': 34,
  }
  for (const [path, value] of Object.entries(expected))
    expect([path, await valueOf(ask, path)]).toEqual([path, value])
  expect(await ask.text('state', 'a.list[2]')).toBe('a.list has no "2"; the last is a.list[1].\n')
})

test.runIf(process.platform !== 'win32')(
  'each store’s name, in a suggested command, leads back to it through a shell',
  async () => {
    const ask = await oddApp()
    const { values }: any = await ask.json('state')
    expect(values).toHaveLength(6)
    for (const { path, value } of values) {
      const [, words] = /actionscope why - (.*)/.exec(await ask.text('state', path))!
      expect(
        await valueOf(ask, execFileSync('sh', ['-c', `printf %s ${words}`], { encoding: 'utf8' })),
      ).toEqual(value)
    }
  },
)

test('two stores of one name are told apart, and a moment knows only those made by then', async () => {
  const ask = await record(() => {
    const first = createStore('cart', 1)
    first.setValue(2)
    return [first, createStore('cart', 3)]
  })
  const { stores }: any = await ask.json('summary')
  const [first, second] = stores.map(({ name }) => name)
  expect(await ask.text('state', 'cart')).toBe(
    `2 stores have that name; choose one, such as ${first} or ${second}.\n`,
  )
  expect([await valueOf(ask, first), await valueOf(ask, second)]).toEqual([2, 3])
  const { events }: any = await ask.json('actions')
  expect(await ask.json('state', '--at', events[0].id)).toMatchObject({
    values: [{ path: 'cart', value: 2 }],
  })
  expect(await valueOf(ask, first, '--at', events[0].id)).toBe(2)
})

test('why finds a key that has since been removed', async () => {
  const ask = await record(() => {
    const session = createStore<any>('session', { user: { name: 'Jo' } })
    session.setValue({ user: { name: 'Al' } })
    session.setValue({ user: null })
    session.setValue({ user: null, other: 1 })
  })
  expect(await ask.text('why', 'session.user.name')).toMatch(
    /is no longer there\n2 writes[^]*"Jo" → "Al"[^]*removed "Al"/,
  )
  expect(await ask.text('state', 'session.user.name')).toMatch(
    /^session\.user\.name is no longer there: write \d+ removed it\.\n$/,
  )
})
