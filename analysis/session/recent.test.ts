import { expect, test } from 'vitest'
import { MAX_ACTIONS, RecentDurations, RecentPayloads } from './recent.ts'

test('percentiles are those of the last 200 runs', () => {
  const recent = new RecentDurations()
  expect(recent.percentile(50)).toBeUndefined()
  recent.add(9000)
  expect(recent.percentile(50)).toBe(9000)
  for (let duration = 200; duration > 0; duration--) recent.add(duration)
  expect([50, 95, 100].map((percent) => recent.percentile(percent))).toEqual([100, 190, 200])
})

test('an action keeps its last eight payloads that differ, the latest last', () => {
  const recent = new RecentPayloads()
  for (const payload of [1, 2, 3, 4, 5, 6, 7, 8, 9, 3, 3]) recent.add('add', payload)
  expect(recent.of('add')).toEqual([2, 4, 5, 6, 7, 8, 9, 3])
})

test('made-up action names do not pile up, and an action that is in use outlasts them', () => {
  const recent = new RecentPayloads()
  for (let index = 0; index <= MAX_ACTIONS; index++) {
    recent.add(`row${index}`, index)
    if (index % 100 === 0) recent.add('save', 'kept')
  }
  expect(['row0', `row${MAX_ACTIONS}`, 'save'].map((action) => recent.of(action))).toEqual([
    [],
    [MAX_ACTIONS],
    ['kept'],
  ])
})
