import { deepEqual, defaultEqualityFn, shallowEqual } from 'actionscope/core'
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

it("agrees with Node's deep equality", () => {
  const value = fc.anything({
    withMap: true,
    withSet: true,
    maxKeys: 2,
    key: fc.constantFrom('a', 'b'),
    values: [fc.constantFrom(0, NaN, undefined)],
  })
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(deepEqual(a, structuredClone(a))).toBe(true)
      expect(deepEqual(a, b)).toBe(isDeepStrictEqual(a, b))
    }),
    { seed: 1, numRuns: 2000 },
  )
})
