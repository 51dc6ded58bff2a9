import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { encode } from './encode.ts'
import { Handles } from './handles.ts'
import { MORE_LIMITS, PAYLOAD_LIMITS, STORE_LIMITS } from './limits.ts'
import { preview } from './preview.ts'
import { revive } from './revive.ts'
import { isValue } from './validate.ts'
import { field, MAX_DEPTH } from './value.ts'

const handles = new Handles()

/** Encodes, and sends the result through JSON as the bridge does. */
function sent(source: unknown, limits = PAYLOAD_LIMITS): any {
  const value = JSON.parse(JSON.stringify(encode(source, { limits, handles, now: () => 0 }).value))
  expect(isValue(value)).toBe(true)
  return value
}
const shown = (source: unknown) => preview(sent(source))

describe('what JSON would lose', () => {
  class Basket {
    lines = 1
  }
  const sparse: unknown[] = []
  sparse[1] = 1

  test.each([
    [1n, '1n'],
    [NaN, 'NaN'],
    [-Infinity, '-Infinity'],
    [-0, '-0'],
    [{ a: undefined }, '{a: undefined}'],
    [sparse, 'Array(2) [empty, 1]'],
    [Symbol('s'), 'Symbol(s)'],
    [{ [Symbol('k')]: 1 }, '{Symbol(k): 1}'],
    [new Map([[{ id: 1 }, 'a']]), 'Map(1) {{id: 1} => "a"}'],
    [new Set([1]), 'Set(1) {1}'],
    [new Date(NaN), 'Invalid Date'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [/a\/b/giu, '/a\\/b/giu'],
    [new URL('https://example.com/a?b'), 'https://example.com/a?b'],
    [new Basket(), 'Basket {lines: 1}'],
    [Object.assign(Object.create(null), { a: 1 }), '{a: 1}'],
    [function pay() {}, 'ƒ pay()'],
    [new WeakMap(), 'WeakMap'],
    [new Uint16Array([1, 2]), 'Uint16Array(2) [1, 2]'],
    [new Uint8Array([7]).buffer, 'ArrayBuffer(1) [7]'],
    [new DataView(new Uint8Array([1, 2, 3]).buffer, 1), 'DataView(2) [2, 3]'],
    [new DOMException('Too late', 'AbortError'), 'AbortError: Too late'],
    [globalThis, 'Window'],
  ])('case %# is shown as itself', (source, text) => {
    expect(shown(source)).toBe(text)
  })

  test('an error shows its message, its own fields, its cause and its stack', () => {
    const error = sent(Object.assign(new TypeError('Outer', { cause: new Error('Inner') }), { code: 7 }))
    expect(preview(error)).toBe('TypeError: Outer')
    expect(field(error, 'code')).toBe(7)
    expect(preview(field(error, 'cause')!)).toBe('Error: Inner')
    expect(field(error, 'stack')).toContain('encode.test.ts')
  })

  test('built-ins from another frame are recognised', () => {
    const source = runInNewContext('({ m: new Map([[1, 2]]), d: new Date(0), e: new RangeError("x") })')
    expect(shown(source)).toBe('{m: Map(1), d: 1970-01-01T00:00:00.000Z, e: RangeError: x}')
  })

  test('a class that only has the name of a built-in is an ordinary object', () => {
    const named = (name: string) =>
      new {
        [name]: class {
          next = 1
        },
      }[name]!()
    for (const name of ['Map', 'Set', 'Date', 'Node', 'Event', 'URL', 'Window']) {
      expect(shown(named(name))).toBe(`${name} {next: 1}`)
    }
  })

  test('awkward keys are plain keys', () => {
    const source = JSON.parse('{"a.b":1,"":2,"__proto__":{"x":3},"type":"date","text":"t","items":[]}')
    expect(sent(source).keys).toEqual(['a.b', '', '__proto__', 'type', 'text', 'items'])
    const copy = revive(sent(source)) as object
    expect(JSON.stringify(copy)).toBe(JSON.stringify(source))
    expect(Object.getPrototypeOf(copy)).toBe(Object.prototype)
  })

  test('a cycle is marked, and a shared value is not', () => {
    const a: any = {}
    a.self = a
    const shared = { n: 1 }
    expect(shown(a)).toBe('{self: Circular}')
    expect(revive(sent({ x: shared, y: shared }))).toEqual({ x: { n: 1 }, y: { n: 1 } })
  })
})

describe('none of the app’s code runs', () => {
  test('not a getter, wherever it is, nor toJSON', () => {
    const trap = vi.fn(() => {
      throw new Error('ran')
    })
    const accessor = { get: trap, enumerable: true }
    class Sly extends Map {}
    for (const key of ['size', Symbol.iterator, 'entries', Symbol.toStringTag])
      Object.defineProperty(Sly.prototype, key, accessor)
    const sources = [
      Object.defineProperty({ toJSON: trap, sibling: 1 }, 'lazy', accessor),
      Object.defineProperty([1, 2], 0, accessor),
      Object.defineProperty(new Error('x'), 'message', accessor),
      Object.defineProperty(new Error('x'), 'stack', accessor),
      Object.defineProperty(/a/, 'global', accessor),
      Object.defineProperty(new Uint8Array(1), 'length', accessor),
      Object.defineProperty(() => 1, 'name', accessor),
      Object.create(Object.defineProperty({}, 'constructor', accessor)),
      new Sly([[1, 2]]),
    ]
    const value = sent(sources)
    expect(trap).not.toHaveBeenCalled()
    expect(preview(value.items[0])).toMatch(/sibling: 1, lazy: \(getter\)/)
    expect(preview(value.items[8])).toBe('Sly(1) {1 => 2}')
  })

  test('a generator is named and not advanced', () => {
    const generator = (function* () {
      yield* [1, 2, 3]
    })()
    expect(shown(generator)).toBe('Generator')
    expect([...generator]).toEqual([1, 2, 3])
  })

  test('a Proxy is shown as well as can be', () => {
    const revoked = Proxy.revocable({}, {})
    revoked.revoke()
    const endless: any = new Proxy({}, { getPrototypeOf: () => endless })
    const everything = new Proxy({ real: 1 }, { get: () => () => undefined })
    expect(shown(everything)).toBe('{real: 1}')
    expect(shown(endless)).toBe('{}')
    expect(shown({ gone: revoked.proxy, sibling: 1 })).toBe('{gone: Unreadable, sibling: 1}')
  })
})

describe('limits', () => {
  const numbers = (length: number) => Array.from({ length }, (_, index) => index)

  test('nothing is cut below them', () => {
    expect(sent(numbers(50_000)).cut).toBeUndefined()
    expect(sent('x'.repeat(100_000))).toHaveLength(100_000)
    expect(sent(new Uint8Array(4096)).cut).toBeUndefined()
    const rows = numbers(100_000).map((id) => ({ id, name: `Row ${id}`, price: id / 4, inStock: true }))
    expect(JSON.stringify(encode(rows, { limits: STORE_LIMITS, handles, now: () => 0 }).value)).not.toContain(
      '"cut"',
    )
  })

  test('what lies beyond is marked, and can be had in pieces', () => {
    const source = numbers(60_000)
    const { cut } = sent(source)
    expect(cut).toMatchObject({ at: 50_000, rest: 10_000 })
    const rest: any = encode(handles.find(cut.handle), { limits: MORE_LIMITS, handles, from: cut.at }).value
    expect(rest.items).toEqual(source.slice(50_000))
  })

  test('a long string or typed array gives its length and its first part', () => {
    expect(sent('x'.repeat(5e6)).cut).toMatchObject({ at: 100_000, rest: 4_900_000 })
    expect(sent(new Float64Array(1e6))).toMatchObject({ name: 'Float64Array(1000000)', cut: { at: 512 } })
  })

  test('nesting ends in a mark, not in a stack overflow', () => {
    let source = {}
    for (let level = 0; level < 100_000; level++) source = { source }
    let value = sent(source)
    let depth = 0
    for (; !value.cut; depth++) value = value.items[0]
    expect(depth).toBe(MAX_DEPTH)
  })

  test('a value that doubles at each level stays within the budget', () => {
    let source: unknown[] = []
    for (let level = 0; level < 100; level++) source = [source, source]
    expect(JSON.stringify(sent(source)).length).toBeLessThan(3_000_000)
  })

  test('a huge field does not hide the small ones after it', () => {
    const huge = numbers(400).map((id) => String(id).padEnd(100_000))
    const value = sent({ huge, ui: { count: 3 } }, STORE_LIMITS)
    expect(value.items[0].cut.rest).toBeGreaterThan(0)
    expect(preview(field(value, 'ui')!)).toBe('{count: 3}')
  })

  test('it gives up on a value that is slow to look at', () => {
    let now = 0
    const value: any = encode(numbers(10_000), {
      limits: PAYLOAD_LIMITS,
      handles,
      now: () => (now += 600),
    }).value
    expect(value.cut.at).toBeLessThan(1000)
  })
})

test('any data that can be rebuilt comes back the same', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withSparseArray: false,
  })
  fc.assert(
    fc.property(anything, (source) => {
      expect(revive(sent(source))).toEqual(source)
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('what cannot be rebuilt is refused by name', () => {
  class Basket {}
  expect(() => revive(sent({ basket: new Basket() }))).toThrow('an instance of Basket cannot be rebuilt')
  expect(() => revive(sent([function pay() {}]))).toThrow('ƒ pay() cannot be rebuilt')
  expect(() => revive(sent('x'.repeat(200_000)))).toThrow('was cut')
})

test('a Temporal value with little room gives up its class name, and keeps its date', () => {
  expect(preview({ type: 'temporal', text: 'Temporal.PlainDate 2026-01-02' }, 24)).toBe('2026-01-02')
})
