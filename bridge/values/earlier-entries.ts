import type { Listing } from './list-entries.ts'
import type { Value } from './value.ts'

/** An encoded value, with what it was made from, so that the next version can reuse the parts that stayed. */
export interface Encoding {
  readonly source: unknown
  readonly value: Value
  readonly bytes: number
  /** False if it would read differently elsewhere: it ran out of budget, or has a mark for a cycle. */
  readonly isReusable: boolean
  /** The app's own keys, and the encoding of each entry that is not plain JSON. */
  readonly keys?: readonly unknown[] | undefined
  readonly children?: readonly (Encoding | undefined)[] | undefined
}

/** Gives, for the entry at an index, the encoding of the same entry in the version before. */
export type EarlierEntry = (index: number) => Encoding | undefined

/** Matches a container's entries with those of its earlier version: by key, else by identity or position. */
export function earlierEntries(
  earlier: Encoding | undefined,
  { keys, values }: Listing,
): EarlierEntry | undefined {
  const children = earlier?.children
  if (!earlier || !children) return undefined

  if (keys) {
    const earlierKeys = earlier.keys ?? []
    let positions: Map<unknown, number> | undefined
    return (index) => {
      if (earlierKeys[index] === keys[index]) return children[index]
      positions ??= new Map(earlierKeys.map((key, position) => [key, position]))
      return children[positions.get(keys[index]) ?? -1]
    }
  }

  const shift = children.length - values.length
  let displaced: Map<unknown, Encoding> | undefined
  return (index) => {
    const source = values[index]
    const atStart = children[index]
    if (atStart?.source === source || typeof source !== 'object') return atStart
    const atEnd = children[index + shift]
    if (atEnd?.source === source) return atEnd
    if (!displaced) {
      displaced = new Map()
      for (let position = 0; position < children.length; position++) {
        const child = children[position]
        if (child && child.source !== values[position] && child.source !== values[position - shift]) {
          displaced.set(child.source, child)
        }
      }
    }
    return displaced.get(source) ?? atStart
  }
}
