import type { Listing } from './list-entries.ts'
import { isContainer, type Value } from './value.ts'

/** An encoded value, with what it was made from, so that the next version can reuse the parts that stayed. */
export interface Encoding {
  readonly source: unknown
  readonly value: Value
  readonly bytes: number
  /** False if it would read differently elsewhere: it ran out of budget, or has a mark for a cycle. */
  readonly isReusable: boolean
  /** For a container: the app's own keys and values, and the encoding of each value that is not plain JSON. */
  readonly keys?: readonly unknown[] | undefined
  readonly values?: readonly unknown[] | undefined
  readonly children?: readonly (Encoding | undefined)[] | undefined
}

/** Gives, for the entry at an index, the encoding of the same entry in the version before. */
export type EarlierEntry = (index: number) => Encoding | undefined

/** How many entries at the start and at the end of a container are the very same as in the version before. */
export interface SameEnds {
  readonly head: number
  readonly tail: number
}

export const NO_ENDS: SameEnds = { head: 0, tail: 0 }

/** Only for a listing that is whole, after a version that was. A write to a long array mostly leaves both ends. */
export function sameEnds(earlier: Encoding | undefined, { type, count, keys, values }: Listing): SameEnds {
  const old = earlier?.values
  if (!old || !earlier.isReusable || !isContainer(earlier.value) || earlier.value.type !== type)
    return NO_ENDS
  if (earlier.value.cut || values.length < count) return NO_ENDS
  const oldKeys = earlier.keys
  const most = Math.min(old.length, count)
  const shift = old.length - count
  let head = 0
  while (head < most && Object.is(old[head], values[head]) && oldKeys?.[head] === keys?.[head]) head++
  let last = count - 1
  while (
    count - last <= most - head &&
    Object.is(old[last + shift], values[last]) &&
    oldKeys?.[last + shift] === keys?.[last]
  )
    last--
  return { head, tail: count - 1 - last }
}

/** Matches the entries between the ends with those of the earlier version: by key, else by identity or position. */
export function earlierEntries(
  earlier: Encoding | undefined,
  { keys, values }: Listing,
  { head, tail }: SameEnds,
): EarlierEntry | undefined {
  const children = earlier?.children
  if (!earlier || !children) return undefined
  const end = children.length - tail
  let positions: Map<unknown, number> | undefined
  const positionOf = (entries: readonly unknown[], entry: unknown): number | undefined => {
    positions ??= new Map(entries.slice(head, end).map((each, offset) => [each, head + offset]))
    return positions.get(entry)
  }

  const [old = [], next] = keys ? [earlier.keys, keys] : [earlier.values, values]
  return (index) => {
    if (old[index] === next[index]) return children[index]
    return children[positionOf(old, next[index]) ?? (keys ? -1 : index)]
  }
}
