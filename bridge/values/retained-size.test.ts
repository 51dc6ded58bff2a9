import { expect, test, vi } from 'vitest'
import { retainedSize } from './retained-size.ts'

const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `Row number ${id}` }))

test('an old array costs its slots, and not the rows that it shares with the new one', () => {
  for (const next of [rows.with(5, { id: 5, name: 'New' }), [{ id: -1 }, ...rows], rows.slice(0, -1)]) {
    expect(retainedSize({ rows }, { rows: next }) / 80_000).toBeCloseTo(1, 1)
  }
})

test('an old value that shares nothing costs all that it holds', () => {
  expect(retainedSize(rows, structuredClone(rows))).toBeGreaterThan(500_000)
  expect(retainedSize(new Map([[1, 'x'.repeat(1e6)]]), new Map())).toBeGreaterThan(1e6)
  expect(retainedSize({ pixels: new Uint8Array(1e6) }, {})).toBeGreaterThan(1e6)
})

test('it runs no getter, and ends on a cycle', () => {
  const get = vi.fn()
  const value: any = Object.defineProperty({}, 'lazy', { get, enumerable: true })
  value.self = value
  expect(retainedSize(value, {})).toBeGreaterThan(0)
  expect(get).not.toHaveBeenCalled()
})
