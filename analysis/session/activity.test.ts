import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Activity, SPANS } from './activity.ts'

test('however the spans widen, each dispatch is counted in the one that holds its time', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(1e7), { minLength: 1 }), (unsorted) => {
      const times = unsorted.toSorted((a, b) => a - b)
      const activity = new Activity()
      for (const time of times) {
        activity.add(time)
        activity.addFailure(time)
      }
      const { start, span, counts, failures } = activity
      expect(counts.length).toBeLessThanOrEqual(SPANS)
      expect(counts).toEqual(
        counts.map((_, index) => times.filter((time) => Math.floor((time - start) / span) === index).length),
      )
      expect(counts.reduce((sum, count) => sum + count)).toBe(times.length)
      expect(failures).toEqual(counts)
    }),
    { seed: 1 },
  )
})
