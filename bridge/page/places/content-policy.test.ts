import { expect, test } from 'vitest'
import { forbidsOwnFetch } from './content-policy.ts'

test.each([
  ["default-src 'none'; script-src 'self'", true],
  ["default-src 'self'; connect-src https://api.example", true],
  ["default-src 'none'; connect-src 'self'", false],
  ['connect-src http://localhost:5173', false],
  ["script-src 'self'", false],
])('whether %j forbids the page to fetch its own scripts: %s', (policy, isForbidden) => {
  expect(forbidsOwnFetch(policy, new URL('http://localhost:5173'))).toBe(isForbidden)
})
