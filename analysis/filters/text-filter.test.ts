import { expect, test } from 'vitest'
import { readTextFilter } from './text-filter.ts'

test.each([
  ['CART', 'addToCart', true],
  ['a.d', 'add', false],
  ['(', 'f(x)', true],
  ['/api/users', 'GET /api/users', true],
  ['/^add.+t$/', 'AddToCart', true],
  ['/^cart/', 'addToCart', false],
  ['-tick', 'tick', false],
  ['-/^t/', 'add', true],
])('%s against %s is %s', (typed, text, passes) => {
  expect(readTextFilter(typed).passes?.(text)).toBe(passes)
})

test('an invalid regular expression is named, and filters nothing', () => {
  expect(readTextFilter('/(/')).toEqual({ mistake: expect.stringContaining('unterminated group') })
})
