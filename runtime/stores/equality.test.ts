import { createStore, deepEqual, defaultEqualityFn, shallowEqual } from 'actionscope/core'
import fc from 'fast-check'
import { isDeepStrictEqual } from 'node:util'
import { expect, it } from 'vitest'

class Secret {
  #value: number
  constructor(value: number) {
    this.#value = value
  }
  reveal() {
    return this.#value
  }
}

it.each<[string, (n: number) => unknown]>([
  ['Dates', (n) => new Date(n)],
  ['regular expressions', (n) => new RegExp(`${n}`)],
  ['typed arrays', (n) => new Float32Array([0, n]).subarray(1)],
  ['Map values', (n) => new Map([['k', { n }]])],
  ['Map keys', (n) => new Map([[{ n }, 'v']])],
  ['Set members', (n) => new Set([{ n: 0 }, { n }])],
  ['key names', (n) => ({ [n]: undefined })],
  ['cycles', (n) => ((loop: any) => Object.assign(loop, { n, set: new Set([{ loop }]) }))({})],
  ['long chains', (n) => Array.from({ length: 20_000 }).reduce((next) => ({ next }), n)],
])('deepEqual compares %s by content', (_, make) => {
  expect(deepEqual(make(1), make(1))).toBe(true)
  expect(deepEqual(make(1), make(2))).toBe(false)
})

it('never calls objects equal whose state it cannot see', () => {
  expect(deepEqual(new Secret(1), new Secret(2))).toBe(false)
  expect(deepEqual(new Error('a'), new Error('b'))).toBe(false)
  expect(deepEqual(new URL('https://a.test'), new URL('https://b.test'))).toBe(false)
})

it('opens one level with shallowEqual and none by default', () => {
  const inner = {}
  expect(shallowEqual({ inner }, { inner })).toBe(true)
  expect(shallowEqual(new Set([inner]), new Set([inner]))).toBe(true)
  expect(shallowEqual(new Set([inner]), new Set([{}]))).toBe(false)
  expect(shallowEqual([inner], [{}])).toBe(false)
  expect(defaultEqualityFn([], [])).toBe(false)
  expect(defaultEqualityFn(NaN, NaN)).toBe(true)
})

// Few keys and leaves, so that two values are often equal or nearly so.
const value = fc.anything({
  withMap: true,
  withSet: true,
  maxKeys: 2,
  key: fc.constantFrom('a', 'b'),
  values: [fc.constantFrom(0, NaN, undefined)],
})
const RUNS = { seed: 1, numRuns: 2000 }

it("agrees with Node's deep equality", () => {
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(deepEqual(a, structuredClone(a))).toBe(true)
      expect(deepEqual(a, b)).toBe(isDeepStrictEqual(a, b))
    }),
    RUNS,
  )
})

it('is symmetric, and each function accepts all that a stricter one does', () => {
  fc.assert(
    fc.property(value, value, (a, b) => {
      const verdicts = (x: unknown, y: unknown) =>
        [defaultEqualityFn, shallowEqual, deepEqual].map((equal) => +equal(x, y))
      expect(verdicts(b, a)).toEqual(verdicts(a, b))
      expect(verdicts(a, b)).toEqual(verdicts(a, b).toSorted((x, y) => x - y))
    }),
    RUNS,
  )
})

it('calls containers shallowly equal exactly when they hold the same thing', () => {
  const containers = [
    (x: unknown) => [x],
    (x: unknown) => ({ x }),
    (x: unknown) => new Map([[0, x]]),
    (x: unknown) => new Set([x]),
  ]
  fc.assert(
    fc.property(value, fc.constantFrom(...containers), (a, wrap) => {
      const copy = structuredClone(a)
      expect(shallowEqual(wrap(a), wrap(a))).toBe(true)
      expect(shallowEqual(wrap(a), wrap(copy))).toBe(Object.is(a, copy))
    }),
    RUNS,
  )
})

it('leaves out ignored keys at every level, and nothing else', () => {
  fc.assert(
    fc.property(value, value, value, (a, b, noise) => {
      const options = { strategy: 'deep', comparisonOptions: { ignoreKeys: ['at'] } } as const
      const store = createStore<unknown>('s', { rows: [{ row: a }] }, options)
      const next = { at: noise, rows: [{ at: noise, row: b }] }
      store.setValue(next)
      expect(store.getValue() === next).toBe(!isDeepStrictEqual(a, b))
    }),
    RUNS,
  )
})
