import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { listChanges } from './changes.ts'
import { diff } from './diff.ts'
import { encode } from './encode.ts'
import { Handles } from './handles.ts'
import { STORE_LIMITS } from './limits.ts'
import { applyPatch, invertPatch } from './patch.ts'
import { formatPath } from './path.ts'
import { isPatch } from './validate.ts'

const handles = new Handles()

/** Diffs two versions as the page does, and checks that the patch leads from one to the other, and back. */
function compare(old: unknown, next: unknown, limits = STORE_LIMITS) {
  const earlier = encode(old, { limits, handles }).encoding
  const before = earlier.value
  const { value: after, keptEnds } = encode(next, { limits, handles, earlier })
  const text = JSON.stringify(diff(before, after, keptEnds) ?? null)
  const patch = JSON.parse(text)
  expect(patch === null || isPatch(patch)).toBe(true)
  expect(patch ? applyPatch(before, patch) : before).toEqual(after)
  expect(patch ? applyPatch(after, invertPatch(before, patch)) : after).toEqual(before)
  expect(applyPatch(before, diff(before, after) ?? { to: before })).toEqual(after)
  const lines = patch
    ? listChanges(before, after, patch).map(({ kind, path }) => `${kind} ${formatPath(path)}`)
    : []
  return { lines, bytes: text.length, after }
}

const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `Row ${id}` }))

test('one field of one row in 10,000 is one small patch', () => {
  const { lines, bytes } = compare({ rows }, { rows: rows.with(5000, { id: 5000, name: 'New' }) })
  expect(lines).toEqual(['changed rows[5000].name'])
  expect(bytes).toBeLessThan(100)
})

test('insertions, removals and moves are shown as such', () => {
  expect(compare(rows, [{ id: -1 }, ...rows]).lines).toEqual(['added [0]'])
  expect(compare(rows, rows.toSpliced(7, 1)).lines).toEqual(['removed [7]'])
  expect(compare(rows, [...rows.slice(1), rows[0]]).lines).toEqual(['moved [9999]'])
  expect(compare(['a', 'b', 'c'], ['c', 'a', 'b']).lines).toEqual(['moved [0]'])
  expect(compare([0, 0, 0, 0], [0, 1, 0, 1]).lines).toEqual(['changed [1]', 'changed [3]'])
})

test('rows that were fetched anew are recognised by their id or their content', () => {
  const some = rows.slice(0, 100)
  const refetched = structuredClone(some).with(50, { id: 50, name: 'New' })
  expect(compare(some, [{ id: -1 }, ...refetched]).lines).toEqual(['added [0]', 'changed [51].name'])
  expect(compare([[1], [2]], [[0], [1], [2]]).lines).toEqual(['added [0]'])
})

test('a change inside a Map or a Set is a change at that entry', () => {
  const key = { id: 1 }
  expect(compare(new Map([[key, { n: 1 }]]), new Map([[key, { n: 2 }]])).lines).toEqual([
    'changed .get({id: 1}).n',
  ])
  expect(compare({ tags: new Set([1]) }, { tags: new Set([1, 2]) }).lines).toEqual(['added tags[1]'])
})

test('awkward keys are diffed as plain keys', () => {
  const version = (n: number) => JSON.parse(`{"a.b":${n},"":${n},"__proto__":${n},"to":${n}}`)
  expect(compare(version(1), version(2)).lines).toEqual([
    'changed ["a.b"]',
    'changed [""]',
    'changed __proto__',
    'changed to',
  ])
})

test('values that read the same give no patch', () => {
  const version = () => ({ at: new Date(5), n: NaN, list: [{ a: 1 }] })
  expect(compare(version(), version()).lines).toEqual([])
  const long = 'x'.repeat(200_000)
  expect(compare({ long, n: 1 }, { long, n: 2 }).lines).toEqual(['changed n'])
})

test('a part that is the same object as before is not looked at again', () => {
  const ownKeys = vi.fn(Reflect.ownKeys)
  const watched = new Proxy({ a: 1 }, { ownKeys })
  const earlier = encode({ list: [1, watched], n: 1 }, { limits: STORE_LIMITS, handles }).encoding
  ownKeys.mockClear()
  encode({ n: 2, list: [watched, {}, 2] }, { limits: STORE_LIMITS, handles, earlier })
  expect(ownKeys).not.toHaveBeenCalled()
})

test('a long run of changes, each encoded from the last, ends as the value encoded afresh', () => {
  const change = fc.tuple(fc.constantFrom('change', 'change', 'change', 'insert', 'remove'), fc.nat(99))
  fc.assert(
    fc.property(fc.array(change, { minLength: 60, maxLength: 120 }), (changes) => {
      let list: unknown[] = rows.slice(0, 150)
      let earlier = encode(list, { limits: STORE_LIMITS, handles }).encoding
      for (const [serial, [kind, at]] of changes.entries()) {
        const row = { id: at, name: 'x'.repeat(serial) }
        list = kind === 'remove' ? list.toSpliced(at, 1) : list.toSpliced(at, Number(kind === 'change'), row)
        earlier = encode(list, { limits: STORE_LIMITS, handles, earlier }).encoding
      }
      const { value, bytes } = encode(list, { limits: STORE_LIMITS, handles }).encoding
      expect([earlier.value, earlier.bytes]).toEqual([value, bytes])
    }),
    { seed: 12, numRuns: 30 },
  )
})

test('a change in the part that was cut is not passed off as no change', () => {
  const limits = { ...STORE_LIMITS, rows: 3 }
  expect(compare([1, 2, 3, 4], [1, 2, 3, 5], limits).lines).toEqual(['unseen '])
})

test('a patch that does not fit is refused', () => {
  const value = encode([1], { limits: STORE_LIMITS, handles }).value
  for (const patch of [
    { removed: [1] },
    { removed: [0, 0] },
    { added: [[9, 1]] },
    { changed: [[0, { removed: [0] }]] },
  ]) {
    expect(() => applyPatch(value, patch as any)).toThrow(RangeError)
  }
})

/** A new version of `value` that shares much of it, as an immutable update does. */
function edited(value: any, g: fc.GeneratorValue, fresh: () => fc.Arbitrary<unknown>): unknown {
  const choice = g(fc.nat, 9)
  if (choice < 3) return value
  const isPlain = value !== null && typeof value === 'object' && !(value instanceof Date)
  if (choice === 3 || !isPlain) return g(fresh)
  const all: [unknown, unknown][] =
    value.entries instanceof Function ? [...value.entries()] : Object.entries(value)
  const entries = (choice < 7 ? all : g(fc.shuffledSubarray, all)).map(([key, item]) => [
    key,
    edited(item, g, fresh),
  ])
  if (choice % 2) entries.splice(g(fc.nat, entries.length), 0, [g(fc.string), g(fresh)])
  if (Array.isArray(value)) return entries.map(([, item]) => item)
  if (value instanceof Set) return new Set(entries.map(([, item]) => item))
  return value instanceof Map ? new Map(entries as any) : Object.fromEntries(entries)
}

const anything = () =>
  fc.anything({
    maxDepth: 3,
    key: fc.constantFrom('id', 'key', 'a', 'b', '', '__proto__'),
    values: [fc.nat(3), fc.constantFrom('a', 'b', null, undefined, NaN, -0, 1n)],
    withMap: true,
    withSet: true,
    withDate: true,
  })

test('applying a diff to the old value gives the new one', () => {
  fc.assert(
    fc.property(fc.array(anything()), fc.gen(), (old, g) => {
      const next = edited(old, g, anything)
      expect(compare(old, next).after).toEqual(encode(next, { limits: STORE_LIMITS, handles }).value)
    }),
    { seed: 2, numRuns: 1500 },
  )
})

test('and does so when the limits cut both', () => {
  fc.assert(
    fc.property(fc.array(anything()), fc.gen(), fc.integer({ min: 10, max: 300 }), (old, g, bytes) => {
      expect(compare(old, edited(old, g, anything), { ...STORE_LIMITS, rows: 4, bytes }).after).toBeDefined()
    }),
    { seed: 3, numRuns: 500 },
  )
})
