import * as v from 'valibot'
import type { Patch } from '../values/patch.ts'
import { isPatch, isValue } from '../values/validate.ts'
import { CONTAINER_TYPES, MAX_DEPTH, type Value } from '../values/value.ts'

/** A count, a position or the number of something. */
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0))

/** Milliseconds: a duration, or a time since 1970. The bound is the last moment that a `Date` can hold. */
export const milliseconds = v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15))

/** A random name for a page load or a panel. */
export const identifier = v.pipe(v.string(), v.maxLength(64))

/** A description of a value. */
export const value = v.custom<Value>((input) => isValue(input))

/** A change to such a description. */
export const patch = v.custom<Patch>((input) => isPatch(input))

/** The way to a part of a value. */
export const path = v.pipe(
  v.array(v.object({ into: v.picklist(CONTAINER_TYPES), key: value })),
  v.maxLength(MAX_DEPTH),
)

/** Makes an identifier. `crypto.randomUUID` is missing from pages served over plain HTTP. */
export function newIdentifier(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('')
}
