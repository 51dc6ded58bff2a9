import { expect, test } from 'vitest'
import { manifestVersion } from './manifest-version.ts'

test.each(['1.20.3', '1.20.3-beta.1', '1.20.3+build.5'])('%s is 1.20.3 in a manifest', (version) => {
  expect(manifestVersion(version)).toBe('1.20.3')
})

test.each(['1.2', '1.2.3.4', '0.0.0-next', '1.2.20261221'])('%s is refused by name', (version) => {
  expect(() => manifestVersion(version)).toThrow(`The version in package.json is "${version}".`)
})
