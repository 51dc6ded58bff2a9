import { EventBus } from 'actionscope/core'
import fc from 'fast-check'
import { expect, it, vi } from 'vitest'

function kept(data: unknown): any {
  const bus = new EventBus()
  bus.emit('event', data)
  return bus.getHistory()[0]!.data
}

it('keeps small plain data equal', () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
      expect(kept(value)).toEqual(value)
    }),
    { seed: 1 },
  )
})

it('marks a cycle, but not an object that is met twice', () => {
  const shared = { a: 1 }
  const value: any = { shared, again: shared }
  value.self = value
  expect(kept(value)).toEqual({ shared, again: shared, self: '[Circular]' })
})

it('bounds what is long, deep or wide, and marks the cut', () => {
  let deep: unknown = 0
  let wide: unknown = 0
  for (let level = 0; level < 50_000; level++) deep = { deep }
  for (let level = 0; level < 7; level++) wide = Array.from({ length: 90 }).fill(wide)
  const sparse = Object.assign([], { length: 2 ** 32 - 1 })
  for (const value of [deep, wide, sparse, 'x'.repeat(1e6)]) {
    const text = JSON.stringify(kept(value))
    expect(text).toContain('…')
    expect(text.length).toBeLessThan(10_000)
  }
})

it('runs no getter or toJSON, and survives a revoked proxy', () => {
  const called = vi.fn()
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const value = Object.defineProperty({ toJSON: called, proxy }, 'lazy', { get: called, enumerable: true })
  expect(kept(value)).toEqual({ toJSON: '[Function]', proxy: '[Unreadable]', lazy: '[Getter]' })
  expect(called).not.toHaveBeenCalled()
})

it.each([
  [new Map([['a', 1]]), [['a', 1]]],
  [new Set([1]), [1]],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
  [new Date(NaN), 'Invalid Date'],
  [new TypeError('no', { cause: 1 }), { name: 'TypeError', message: 'no', cause: 1 }],
  [new DOMException('late', 'TimeoutError'), 'TimeoutError: late'],
  [new Uint8Array(8), '[Uint8Array]'],
  [/a/g, '/a/g'],
  [{ target: new Event('ping') }, { target: '[Event ping]' }],
])('describes %o', (value, summary) => {
  expect(kept(value)).toEqual(summary)
})
