import fc from 'fast-check'
import { expect, test } from 'vitest'
import { JsonSplitter } from './json-splitter.ts'

test('any JSON splits into the same parts, wherever its text is broken', () => {
  const tricky = fc.oneof(fc.jsonValue(), fc.string({ unit: fc.constantFrom(...'"\\,[]{}a'.split('')) }))
  fc.assert(
    fc.property(tricky, fc.array(tricky), fc.integer({ min: 1, max: 9 }), (before, entries, size) => {
      const text = JSON.stringify({ before, entries, after: before }, null, size % 2)
      const found: any = {}
      const splitter = new JsonSplitter('entries', {
        member: (part) => Object.assign(found, JSON.parse(`{${part}}`)),
        listOpened: () => (found.entries = []),
        item: (part) => found.entries.push(JSON.parse(part)),
      })
      for (let at = 0; at < text.length; at += size) splitter.push(text.slice(at, at + size))
      expect(found).toEqual(JSON.parse(text))
      expect(splitter.isComplete).toBe(true)
    }),
    { seed: 10, numRuns: 500 },
  )
})
