import type { Listing } from './list-entries.ts'
import { isContainer, type Container, type Value } from './value.ts'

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
  readonly children?: Children | undefined
  /** For a graph, which has no children: its cut strings and buffers, by path. */
  readonly cutLeaves?: ReadonlyMap<string, Encoding>
}

/** Beyond this many replaced children, a copy of the list is the cheaper thing to keep. */
const MAX_REPLACED = 32

/** The encodings of a container's values, by position. A version that replaces a few shares the list of the last. */
export class Children {
  readonly #list: readonly (Encoding | undefined)[]
  readonly #replaced: ReadonlyMap<number, Encoding | undefined> | undefined

  constructor(list: readonly (Encoding | undefined)[], replaced?: ReadonlyMap<number, Encoding | undefined>) {
    this.#list = list
    this.#replaced = replaced
  }

  at(index: number): Encoding | undefined {
    return this.#replaced?.has(index) ? this.#replaced.get(index) : this.#list[index]
  }

  withMiddle(ends: SameEnds, middle: (Encoding | undefined)[]): Children {
    const replaced = new Map(this.#replaced)
    const { length } = this.#list
    if (
      length > MAX_REPLACED &&
      ends.head + middle.length + ends.tail === length &&
      replaced.size + middle.length <= MAX_REPLACED
    ) {
      middle.forEach((child, offset) => replaced.set(ends.head + offset, child))
      return new Children(this.#list, replaced)
    }
    const whole = this.#list.slice()
    for (const [index, child] of replaced) whole[index] = child
    return new Children(withMiddle(whole, ends, middle))
  }
}

/** Gives, for the entry at an index, the encoding of the same entry in the version before. */
export type EarlierEntry = (index: number) => Encoding | undefined

/** How many entries at the start and at the end of a container are the very same as in the version before. */
export interface SameEnds {
  readonly head: number
  readonly tail: number
}

/** For a container that was made from an earlier one: that one, and the ends that it took over. */
export type KeptEnds = ReadonlyMap<Container, { readonly earlier: Container; readonly ends: SameEnds }>

/** Nothing can be taken over. It is compared by identity. */
export const NO_ENDS: SameEnds = { head: 0, tail: 0 }

/** Only for a listing that is whole, after a version that was. A write to a long array mostly leaves both ends. */
export function sameEnds(earlier: Encoding | undefined, { type, count, keys, values }: Listing): SameEnds {
  const old = earlier?.values
  if (!old || !earlier.isReusable || !isContainer(earlier.value) || earlier.value.type !== type)
    return NO_ENDS
  if (earlier.value.cut || values.length < count) return NO_ENDS
  const ends = commonEnds(old, values)
  if (!keys || !earlier.keys) return ends
  const { head, tail } = commonEnds(earlier.keys, keys)
  return { head: Math.min(head, ends.head), tail: Math.min(tail, ends.tail) }
}

/** The ends do not overlap. */
export function commonEnds(old: readonly unknown[], next: readonly unknown[]): SameEnds {
  const most = Math.min(old.length, next.length)
  let head = 0
  while (head < most && Object.is(old[head], next[head])) head++
  let tail = 0
  while (tail < most - head && Object.is(old[old.length - 1 - tail], next[next.length - 1 - tail])) tail++
  return { head, tail }
}

/** The earlier entries, with `middle` in place of those between the ends. */
export function withMiddle<Entry>(
  all: readonly Entry[] | undefined,
  { head, tail }: SameEnds,
  middle: Entry[],
): Entry[] {
  if (!all || head + tail === 0) return middle
  if (head + middle.length + tail !== all.length)
    return all.slice(0, head).concat(middle, all.slice(all.length - tail))
  // Copying a long array is most of what a small change costs, so it is done only once.
  const copy = all.slice()
  middle.forEach((entry, offset) => (copy[head + offset] = entry))
  return copy
}

/** Matches the entries between the ends with those of the earlier version: by key, else by identity or position. */
export function earlierEntries(
  earlier: Encoding | undefined,
  { keys, values }: Listing,
  { head, tail }: SameEnds,
): EarlierEntry | undefined {
  const children = earlier?.children
  if (!earlier || !children) return undefined
  const end = (earlier.values?.length ?? 0) - tail
  let positions: Map<unknown, number> | undefined
  const positionOf = (entries: readonly unknown[], entry: unknown): number | undefined => {
    positions ??= new Map(entries.slice(head, end).map((each, offset) => [each, head + offset]))
    return positions.get(entry)
  }

  const [old = [], next] = keys ? [earlier.keys, keys] : [earlier.values, values]
  return (index) => {
    if (old[index] === next[index]) return children.at(index)
    return children.at(positionOf(old, next[index]) ?? (keys ? -1 : index))
  }
}
