import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { MAX_NESTING, ShownRows, type RowRule } from './shown-rows.ts'

interface Row {
  key: number
  parent?: Row | undefined
  passes: boolean
  isOpen?: boolean
}

const nesting: RowRule<Row> = { matches: (row) => row.passes, parentOf: (row) => row.parent }
const idle = { pausedAt: undefined, selected: undefined }
const rowsOf = (...passes: boolean[]): Row[] =>
  passes.map((each, index) => ({ key: index + 1, passes: each }))
const keys = (shown: ShownRows<Row>) => shown.rows.map(({ key }) => key)

test('rows that arrive one by one are listed as a walk of their tree would list them', () => {
  const shape = fc.array(fc.tuple(fc.nat(5), fc.boolean()), { maxLength: MAX_NESTING * 4 })
  fc.assert(
    fc.property(shape, (steps) => {
      const source: Row[] = []
      const shown = new ShownRows<Row>()
      for (const [back, passes] of steps) {
        source.push({ key: source.length + 1, parent: source[source.length - back], passes })
        shown.update({ source, rule: nesting, ...idle })
      }
      const depth = (row: Row): number =>
        row.parent?.passes ? (depth(row.parent) + 1) % (MAX_NESTING + 1) : 0
      const passing = source.filter((row) => row.passes)
      const walk = (row: Row): Row[] => [
        row,
        ...passing.filter((other) => other.parent === row && depth(other) > 0).flatMap(walk),
      ]
      expect(shown.rows).toEqual(passing.filter((row) => depth(row) === 0).flatMap(walk))
      expect(shown.rows.map((row) => shown.depthOf(row))).toEqual(shown.rows.map(depth))
    }),
    { seed: 1 },
  )
})

test('an endless chain starts again at the left', () => {
  const source = rowsOf(...Array.from({ length: MAX_NESTING + 3 }, () => true))
  source.forEach((row, index) => (row.parent = source[index - 1]))
  const shown = new ShownRows<Row>()
  shown.update({ source, rule: nesting, ...idle })
  expect(shown.rows.slice(-3).map((row) => shown.depthOf(row))).toEqual([MAX_NESTING, 0, 1])
})

test('an update looks only at the rows that are new', () => {
  const source = rowsOf(true, false, true)
  const rule = { matches: vi.fn(nesting.matches) }
  const shown = new ShownRows<Row>()
  shown.update({ source, rule, ...idle })
  source.push({ key: 4, passes: true })
  shown.update({ source, rule, ...idle })
  expect(rule.matches).toHaveBeenCalledTimes(4)
  expect(shown.hidden).toBe(1)
})

test('a row whose status changes late takes its place in order, or leaves', () => {
  const source = rowsOf(false, true, true).map((row) => ({ ...row, isOpen: true }))
  const rule: RowRule<Row> = { matches: (row) => row.passes, mayChange: (row) => row.isOpen === true }
  const shown = new ShownRows<Row>()
  shown.update({ source, rule, ...idle })
  Object.assign(source[0]!, { passes: true, isOpen: false })
  Object.assign(source[1]!, { passes: false, isOpen: false })
  shown.update({ source, rule, ...idle })
  expect(keys(shown)).toEqual([1, 3])
})

test('a row that is selected is shown past a filter or a pause, and only once', () => {
  const source = rowsOf(true, false, true, true)
  const shown = new ShownRows<Row>()
  shown.update({ source, rule: nesting, pausedAt: 2, selected: source[3] })
  expect(keys(shown)).toEqual([1, 4])
  shown.update({ source, rule: nesting, pausedAt: undefined, selected: source[1] })
  expect(keys(shown)).toEqual([1, 2, 3, 4])
  shown.update({ source, rule: { ...nesting }, pausedAt: undefined, selected: source[1] })
  expect(keys(shown)).toEqual([1, 3, 4])
})
