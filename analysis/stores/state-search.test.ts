import { expect, test } from 'vitest'
import { parseLiteral } from '../../bridge/values/parse-literal.ts'
import { formatPath } from '../../bridge/values/path.ts'
import { readTextFilter } from '../filters/text-filter.ts'
import { StateSearch } from './state-search.ts'

const STATE = parseLiteral(
  `{ a: { b: { key: 'a value' } }, list: [{ n: -5 }], 'x y': new Map([['m', 'v1.2']]) }`,
)
const find = (query: string, value = STATE) =>
  new StateSearch(query).run([{ name: 'app' } as any], () => value).map(({ path }) => formatPath(path))

test.each([
  ['a.b.key', 'a.b.key'],
  ['app.a.b', 'a.b'],
  ['B.ke', 'a.b.key'],
  ['"a value"', 'a.b.key'],
  ['key: "a value"', 'a.b.key'],
  ['key:a val', 'a.b.key'],
  ['n: -5', 'list[0].n'],
  ['"m": \'v1.2\'', '["x y"].get("m")'],
  [' key ', 'a.b.key'],
  ['/ke.*/', 'a.b.key'],
  ['list[0].n', 'list[0].n'],
  ['list.0', 'list[0]'],
  ['-5', 'list[0].n'],
  ['["x y"].get("m")', '["x y"].get("m")'],
  ['v1.2', '["x y"].get("m")'],
])('a search for %s finds %s', (query, path) => {
  expect(find(query)).toEqual([path])
})

test('a path matches only where its keys follow each other, even in a part that two parents share', () => {
  expect(find('a.key')).toEqual([])
  const shared = parseLiteral('{ key: 1 }')
  expect(find('b.key', { type: 'object', keys: ['a', 'b'], items: [shared, shared] })).toEqual(['b.key'])
})

test('a key with a value matches only where both do', () => {
  expect(['key: "a"', 'b: "a value"', 'n: -'].flatMap((query) => find(query))).toEqual([])
})

test('a broken regular expression is named', () => {
  expect(new StateSearch('/(/').mistake).toContain('/(/ is not a valid regular expression')
})

test('a filter looks at keys and values at any depth', () => {
  const passes = (typed: string) => readTextFilter(typed).passes!('add', STATE)
  expect(['"a value"', '/^key$/', 'v1.2', '-nowhere'].map(passes)).toEqual([true, true, true, true])
  expect(['nowhere', '-key'].map(passes)).toEqual([false, false])
})
