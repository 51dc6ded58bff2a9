import type { Encoding } from './earlier-entries.ts'
import { isPlainJson, plainBytes, withExcerpt, type OpenContainer, type Parts } from './encoder-parts.ts'
import type { Listing } from './list-entries.ts'
import { formatPath } from './path.ts'
import { isContainer, isLeaf, type Leaf, type Value } from './value.ts'

/** About the size of a link as JSON. */
const LINK_BYTES = 40
/** A link gives this much of the end of its target's path. */
const PATH_LENGTH = 100

/** An object, and the one place where it is shown. */
interface Place {
  readonly source: object
  readonly value: OpenContainer
  readonly depth: number
  readonly parent: Place | undefined
  readonly key: Value
  listing: Listing | undefined
  path?: string
  link?: Leaf
}

/**
 * Describes each object once, at the end of the shortest path to it, and puts a link at its other places. Time and
 * size follow the number of objects and references.
 */
export function encodeGraph(
  root: unknown,
  parts: Parts,
  from: number,
  earlier: Encoding | undefined,
): Encoding {
  const { budget } = parts
  const places = new Map<unknown, Place>()
  const cutLeaves = new Map<string, Encoding>()

  const compareCutLeaf = (read: Encoding, leaf: Leaf, path: string): Value => {
    const old = earlier?.cutLeaves?.get(path)
    const encoding =
      old && old.source === read.source ? old : { ...read, value: withExcerpt(leaf, read.source, old) }
    cutLeaves.set(path, encoding)
    return encoding.value
  }

  const describe = (source: unknown, parent: Place | undefined, key: Value): Value => {
    if (isPlainJson(source)) {
      budget.bytes += plainBytes(source)
      return source
    }
    const known = places.get(source)
    if (known) {
      budget.bytes += LINK_BYTES
      known.value.id = parts.handles.idOf(source)
      return (known.link ??= { type: 'link', text: pathOf(known) || '(root)', id: known.value.id })
    }
    const depth = parent ? parent.depth + 1 : 0
    const listing = parts.read(source, depth, parent ? 0 : from)
    if ('value' in listing) {
      const leaf = listing.value
      return isLeaf(leaf) && leaf.cut ? compareCutLeaf(listing, leaf, pathTo(parent, key)) : leaf
    }
    const value: OpenContainer = { type: listing.type, items: [] }
    const place = { source: source as object, value, depth, parent, key, listing }
    // An empty object is shorter than a link to it.
    if (listing.count > 0) places.set(source, place)
    else fill(place)
    return value
  }

  const fill = (place: Place): void => {
    const { source, value, listing, parent } = place
    if (!listing) return
    place.listing = undefined
    const start = parent ? 0 : from
    const keys: Value[] = []
    const items: Value[] = []
    budget.bytes += 2
    for (let index = 0; index < listing.values.length && !budget.isSpent; index++) {
      const key = listing.keys ? listing.keys[index] : start + index
      const item = listing.values[index]
      const shownKey = (listing.type === 'map' && parts.redacted('', key)) || describe(key, place, index)
      if (listing.keys) keys.push(shownKey)
      items.push(parts.redacted(key, item) ?? describe(item, place, shownKey))
      budget.countEntry()
    }
    value.items = items
    if (listing.keys) value.keys = keys
    parts.close(value, source, listing, start)
  }

  const value = describe(root, undefined, null)
  // A Map's iterator also visits what is added on the way, so this goes level by level.
  for (const place of places.values()) fill(place)
  return { source: root, value, bytes: budget.bytes, isReusable: false, cutLeaves }
}

function pathOf(place: Place): string {
  return (place.path ??= pathTo(place.parent, place.key))
}

function pathTo(parent: Place | undefined, key: Value): string {
  if (!parent) return ''
  const step = {
    into: parent.value.type,
    key: isContainer(key) ? ({ type: 'handle', text: '…' } as const) : key,
  }
  const path = formatPath([step], pathOf(parent))
  return path.length > PATH_LENGTH ? `…${path.slice(-PATH_LENGTH)}` : path
}
