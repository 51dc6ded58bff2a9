import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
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

describe('polls', () => {
  const rule: RowRule<any> = {
    ...nesting,
    polls: { sourceOf: (row) => row.source, timeOf: (row) => row.time, outcomeOf: (row) => row.outcome },
  }
  /** A letter is a row of that source, a dot one of none, and `>` one nested in the row before. */
  function listOf(story: string, timeAt = (index: number) => index * 100) {
    const source: any[] = []
    const shown = new ShownRows<any>()
    const lines = () => {
      shown.update({ source, rule, ...idle })
      return shown.rows.map((row) => `${row.sign}${shown.repeatsOf(row)?.count ?? ''}`).join(' ')
    }
    for (const [index, sign] of story.split('').entries()) {
      const parent = sign === '>' ? source.at(-1) : undefined
      const name = /\w/.test(sign) ? sign.toLowerCase() : undefined
      const outcome = sign === 'A' ? 'error' : 'ok'
      source.push({ key: index + 1, passes: true, sign, parent, source: name, time: timeAt(index), outcome })
      lines()
    }
    return { source, shown, lines }
  }

  test.each([
    ['aaa', 'a a a'],
    ['aaaaaa', 'a6'],
    ['aaaaa.aaa', '. a8'],
    ['a.a.a.a.', '. . . a4 .'],
    ['abababababab', 'a6 b6'],
    ['a>a>a>a>a>', 'a5 >'],
    ['aaaaAAAaa', 'a4 A3 a2'],
  ])('%s is listed as %s, whether it came row by row or at once', (story, listed) => {
    const { source, shown, lines } = listOf(story)
    expect(lines()).toBe(listed)
    expect(shown.hidden).toBe(0)
    const atOnce = new ShownRows<any>()
    atOnce.update({ source, rule, ...idle })
    expect(atOnce.rows).toEqual(shown.rows)
  })

  test('a burst, or rows at an uneven pace, are no poll', () => {
    expect(listOf('aaaaa', (index) => index).lines()).toBe('a a a a a')
    expect(listOf('aaaaa', (index) => 100 * 2 ** index).lines()).toBe('a a a a a')
  })

  test('a repeat that fails late comes out of its fold', () => {
    const { source, lines } = listOf('aaaa')
    source.push({ ...source[0], key: 5, sign: 'A', outcome: undefined })
    expect(lines()).toBe('a5')
    source[4].outcome = 'error'
    expect(lines()).toBe('a4 A')
  })

  test('the newest repeat stands for a poll, unless another one is selected', () => {
    const { source, shown, lines } = listOf('aaaaa')
    expect(shown.rows).toEqual([source[4]])
    source.push({ ...source[0], key: 6 })
    shown.update({ source, rule, ...idle, selected: source[4] })
    expect(shown.rows).toEqual([source[4]])
    expect(lines()).toBe('a6')
    expect(shown.rows).toEqual([source[5]])
  })

  test('a fold opens and closes', () => {
    const { source, shown, lines } = listOf('aaaaa')
    shown.toggleRepeats(source[4])
    expect(lines()).toBe('a a a a a5')
    shown.toggleRepeats(source[4])
    expect(lines()).toBe('a5')
  })
})
