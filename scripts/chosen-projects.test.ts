import { expect, test } from 'vitest'
import { chosenProjects } from './chosen-projects.ts'
import { Failure } from './failure.ts'

test.each([
  ['no-such-spec', 'No tests found'],
  ['--help', 'Usage:'],
])(
  "where %s lists no tests, the failure holds Playwright's own words",
  (argument, words) => {
    expect(() => chosenProjects([argument])).toThrow(
      expect.objectContaining({ constructor: Failure, message: expect.stringContaining(words) }),
    )
  },
  60_000,
)
