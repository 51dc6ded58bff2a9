import {
  Children,
  earlierEntries,
  NO_ENDS,
  sameEnds,
  withMiddle,
  type Encoding,
  type SameEnds,
} from './earlier-entries.ts'
import { isPlainJson, plainBytes, type OpenContainer, type Parts } from './encoder-parts.ts'
import type { Listing } from './list-entries.ts'
import { isContainer, type Container, type Value } from './value.ts'

/** Copies of shared objects may take this many bytes, and this many times the size of all the rest. */
const COPY_BYTES = 10_000
const COPY_RATIO = 20

/**
 * Describes a value as a tree, with a copy of a shared object at each of its places. A part of a tree does not
 * depend on the rest, so the next version can reuse it.
 */
export class TreeEncoder {
  /** The copies were getting too many, so it stopped. Its result is of no use. */
  needsLinks = false
  readonly keptEnds = new Map<Container, { earlier: Container; ends: SameEnds }>()
  readonly #parts: Parts
  /** The containers that were met. Those that are still open have no encoding yet. */
  readonly #seen = new Map<unknown, Encoding | undefined>()
  #depth = 0
  #copiedBytes = 0
  #isCopying = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  encode(source: unknown, earlier: Encoding | undefined, from = 0): Encoding {
    const { budget } = this.#parts
    if (earlier?.isReusable && Object.is(earlier.source, source) && earlier.bytes <= budget.bytesLeft) {
      budget.bytes += earlier.bytes
      return earlier
    }
    const first = this.#seen.get(source)
    if (!first && this.#seen.has(source)) return this.#parts.leaf(source, { type: 'cycle', text: 'Circular' })
    const read = this.#parts.read(source, this.#depth, from, earlier)
    if ('value' in read) return read

    const wasCopying = this.#isCopying
    if (first && !wasCopying) this.#startCopy(first)
    this.#seen.set(source, undefined)
    const encoding = this.#container(source as object, read, earlier, from)
    this.#seen.set(source, encoding)
    this.#isCopying = wasCopying
    return encoding
  }

  #startCopy({ bytes, isReusable }: Encoding): void {
    const rest = Math.max(0, this.#parts.budget.bytes - this.#copiedBytes)
    this.#isCopying = true
    this.#copiedBytes += bytes
    // An object in a cycle reads differently on each path to it, and there can be very many paths.
    if (!isReusable || this.#copiedBytes > COPY_BYTES + COPY_RATIO * rest) this.needsLinks = true
  }

  /** Finds the ends that can be taken over from the earlier version, and counts them against the budget. */
  #keepEnds(earlier: Encoding | undefined, listing: Listing): SameEnds {
    const { budget } = this.#parts
    const ends = sameEnds(earlier, listing)
    const { values = [], children, keys, bytes = 0 } = earlier ?? {}
    // A key that is not plain JSON has a size of its own, which was not kept.
    if (ends === NO_ENDS || keys?.slice(ends.head, keys.length - ends.tail).some((key) => !isPlainJson(key)))
      return NO_ENDS
    let kept = bytes - 2
    for (let index = ends.head; index < values.length - ends.tail; index++) {
      kept -=
        1 + (children?.at(index)?.bytes ?? plainBytes(values[index])) + (keys ? plainBytes(keys[index]) : 0)
    }
    // Near the limit, what comes between the ends may be cut, and then the tail must be too.
    if (kept * 2 > budget.bytesLeft) return NO_ENDS
    budget.bytes += kept
    return ends
  }

  #container(source: object, listing: Listing, earlier: Encoding | undefined, from: number): Encoding {
    const parts = this.#parts
    const { budget } = parts
    const start = budget.bytes
    const ends = this.#keepEnds(earlier, listing)
    const earlierEntry = earlierEntries(earlier, listing, ends)
    const keys: Value[] = []
    const items: Value[] = []
    const children: (Encoding | undefined)[] = []
    let isReusable = true

    const describe = (part: unknown, redacted: Value | undefined, index?: number): Value => {
      if (redacted !== undefined || isPlainJson(part)) {
        budget.bytes += plainBytes(part)
        return redacted ?? (part as Value)
      }
      const child = this.encode(part, index === undefined ? undefined : earlierEntry?.(index))
      if (index !== undefined) children[index - ends.head] = child
      isReusable &&= child.isReusable
      return child.value
    }

    budget.bytes += 2
    this.#depth++
    for (let index = ends.head; index < listing.values.length - ends.tail && !this.needsLinks; index++) {
      const isBorrowing = budget.isSpent
      if (isBorrowing && !budget.borrow(index)) break
      const key = listing.keys ? listing.keys[index] : from + index
      const item = listing.values[index]
      children.push(undefined)
      if (listing.keys) keys.push(describe(key, listing.type === 'map' ? parts.redacted('', key) : undefined))
      items.push(describe(item, parts.redacted(key, item), index))
      budget.countEntry()
      if (isBorrowing) budget.repay()
    }
    this.#depth--

    const isStopped = ends.head + items.length + ends.tail < listing.values.length
    const old = isContainer(earlier?.value) ? earlier.value : undefined
    const kept = isStopped ? { head: ends.head, tail: 0 } : ends
    const value: OpenContainer = { type: listing.type, items: withMiddle(old?.items, kept, items) }
    if (old && kept !== NO_ENDS) this.keptEnds.set(value, { earlier: old, ends: kept })
    if (listing.keys) value.keys = withMiddle(old?.keys, kept, keys)
    parts.close(value, source, listing, from)
    if (value.cut) isReusable &&= value.items.length === parts.limits.rows
    return {
      source,
      value,
      bytes: budget.bytes - start,
      isReusable,
      keys: listing.keys,
      values: listing.values,
      children: (kept !== NO_ENDS && earlier?.children?.withMiddle(kept, children)) || new Children(children),
    }
  }
}
