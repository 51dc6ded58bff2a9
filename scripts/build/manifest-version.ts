import { Failure } from '../failure.ts'

/** Chrome's limit for each number. Firefox's is higher. */
const LARGEST = 65_535

/** The part of a package's version that a manifest takes: the three numbers, with no `-beta.1` or `+build`. */
export function manifestVersion(version: string): string {
  const numbers = /^(\d+)\.(\d+)\.(\d+)(?:$|[-+])/.exec(version)?.slice(1).map(Number)
  if (!numbers?.some(Boolean) || numbers.some((number) => number > LARGEST)) {
    throw new Failure(
      `The version in package.json is "${version}". An extension needs three numbers up to ${LARGEST}, not all zero.`,
    )
  }
  return numbers.join('.')
}
