import { expect, test } from 'vitest'
import { RecentDurations } from './recent-durations.ts'

test('percentiles are those of the last 200 runs', () => {
  const recent = new RecentDurations()
  expect(recent.percentile(50)).toBeUndefined()
  recent.add(9000)
  expect(recent.percentile(50)).toBe(9000)
  for (let duration = 200; duration > 0; duration--) recent.add(duration)
  expect([50, 95, 100].map((percent) => recent.percentile(percent))).toEqual([100, 190, 200])
})
