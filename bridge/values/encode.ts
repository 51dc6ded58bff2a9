import { Budget } from './budget.ts'
import { describeObject, describeOpaque } from './describe-object.ts'
import {
  Children,
  earlierEntries,
  NO_ENDS,
  sameEnds,
  withMiddle,
  type Encoding,
  type KeptEnds,
  type SameEnds,
} from './earlier-entries.ts'
import type { Handles } from './handles.ts'
import type { Limits } from './limits.ts'
import { listEntries, listPlainArray, type Listing } from './list-entries.ts'
import { readBinary } from './read-binary.ts'
import { GETTER, HOLE, lineageOf, nameOf } from './reflect.ts'
import { isContainer, MAX_DEPTH, UNDEFINED, type Container, type Leaf, type Value } from './value.ts'

/** Says of a key and its value whether the value must not be described. */
export type Redactor = (key: string, value: unknown) => boolean

/** Stands in the place of a value that the redactor named. */
export const REDACTED: Leaf = { type: 'handle', text: '(redacted)' }

/** How much to describe, and what is known already. */
export interface EncodeOptions {
  readonly redact?: Redactor | undefined
  /** Arrays that are known to have no getter and no hole. */
  readonly plainArrays?: WeakSet<object>
  readonly limits: Limits
  readonly handles: Handles
  /** The encoding of the version before. Parts that are the same objects as then are not looked at again. */
  readonly earlier?: Encoding | undefined
  /** The first entry or character to describe, to go on after a cut. */
  readonly from?: number | undefined
  readonly now?: () => number
}

/** A description, with what the next one and the diff can reuse. */
export interface Encoded {
  readonly value: Value
  /** To pass as `earlier` with the next version. */
  readonly encoding: Encoding
  /** About how much memory the description holds on to, the uncut text of long strings included. */
  readonly retained: number
  /** Spares `diff` a second look at what has not changed. */
  readonly keptEnds: KeptEnds
}

/** Describes any value within the limits. It runs no getter and no `toJSON`, and never throws. */
export function encode(source: unknown, options: EncodeOptions): Encoded {
  const encoder = new Encoder(options)
  const encoding = encoder.any(source, options.earlier, options.from ?? 0)
  const retained = encoding.bytes * BYTES_IN_MEMORY + encoder.heldCharacters
  return { value: encoding.value, encoding, retained, keptEnds: encoder.keptEnds }
}

/** Objects and arrays take a few times the room of their JSON. */
const BYTES_IN_MEMORY = 3
/** A string this short is never cut. */
const SHORT_STRING = 200
const PLAIN_CLASS = { object: 'Object', array: 'Array', map: 'Map', set: 'Set', error: 'Error' }

function isPlainJson(source: unknown): source is string | number | boolean | null {
  if (typeof source === 'string') return source.length <= SHORT_STRING
  if (typeof source === 'number') return Number.isFinite(source) && !Object.is(source, -0)
  return typeof source === 'boolean' || source === null
}

function plainBytes(source: unknown): number {
  return typeof source === 'string' ? source.length + 2 : 4
}

class Encoder {
  heldCharacters = 0
  readonly keptEnds = new Map<Container, { earlier: Container; ends: SameEnds }>()
  readonly #limits: Limits
  readonly #handles: Handles
  readonly #redact: Redactor | undefined
  readonly #plainArrays: WeakSet<object> | undefined
  readonly #budget: Budget
  readonly #ancestors: object[] = []

  constructor({ limits, handles, redact, plainArrays, now = () => performance.now() }: EncodeOptions) {
    this.#limits = limits
    this.#handles = handles
    this.#redact = redact
    this.#plainArrays = plainArrays
    this.#budget = new Budget(limits, now)
  }

  any(source: unknown, earlier: Encoding | undefined, from = 0): Encoding {
    if (earlier?.isReusable && Object.is(earlier.source, source) && earlier.bytes <= this.#budget.bytesLeft) {
      this.#budget.bytes += earlier.bytes
      return earlier
    }
    const depth = this.#ancestors.length
    try {
      if (typeof source === 'string') return this.#string(source, from)
      if (typeof source === 'object' && source !== null) return this.#object(source, earlier, from)
      if (isPlainJson(source)) return this.#done(source, source, 4)
      return this.#leaf(source, describePrimitive(source))
    } catch {
      this.#ancestors.length = depth
      return this.#leaf(source, { type: 'handle', text: 'Unreadable' })
    }
  }

  #done(source: unknown, value: Value, bytes: number, isReusable = true): Encoding {
    this.#budget.bytes += bytes
    return { source, value, bytes, isReusable }
  }

  #leaf(source: unknown, leaf: Leaf): Encoding {
    const { characters } = this.#limits
    if (leaf.text.length <= characters)
      return this.#done(source, leaf, leaf.text.length + 4, leaf.type !== 'cycle')
    const cut = this.#cutText(leaf.text, characters)
    return this.#done(source, { ...leaf, text: leaf.text.slice(0, characters), cut }, characters)
  }

  #cutText(text: string, at: number): NonNullable<Leaf['cut']> {
    this.heldCharacters += text.length
    return this.#handles.cut(text, at, text.length - at)
  }

  #string(source: string, from: number): Encoding {
    const { characters } = this.#limits
    const room = Math.min(characters, Math.max(SHORT_STRING, this.#budget.bytesLeft))
    const text = source.slice(from, from + room)
    if (from + room >= source.length) return this.#done(source, text, text.length + 2)
    const cut = this.#cutText(source, from + room)
    return this.#done(source, { type: 'string', text, cut }, room, room === characters)
  }

  #object(source: object, earlier: Encoding | undefined, from: number): Encoding {
    if (this.#ancestors.includes(source)) return this.#leaf(source, { type: 'cycle', text: 'Circular' })
    const lineage = lineageOf(source)
    const leaf = describeObject(source, lineage)
    if (leaf) return this.#leaf(source, leaf)

    const binary = readBinary(source, lineage, from, this.#limits.binary)
    if (binary) {
      const { name, text, end, length } = binary
      const cut = end < length && { cut: this.#handles.cut(source, end, length - end) }
      return this.#done(source, { type: 'binary', name, text, ...cut }, text.length)
    }

    const rows = this.#ancestors.length < MAX_DEPTH ? this.#budget.rowsLeft : 0
    const listing = this.#plainArrays?.has(source)
      ? listPlainArray(source as unknown[], from, rows)
      : listEntries(source, lineage, from, rows)
    const opaque = listing.type === 'object' && listing.count === 0 && describeOpaque(source)
    return opaque ? this.#leaf(source, opaque) : this.#container(source, lineage[0], listing, earlier, from)
  }

  #isRedacted({ keys, values }: Listing, index: number): boolean {
    const key = this.#redact && keys?.[index]
    return (
      typeof key === 'string' &&
      this.#redact?.(key, values[index] === GETTER ? undefined : values[index]) === true
    )
  }

  /** Finds the ends that can be taken over from the earlier version, and counts them against the budget. */
  #keepEnds(earlier: Encoding | undefined, listing: Listing): SameEnds {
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
    if (kept * 2 > this.#budget.bytesLeft) return NO_ENDS
    this.#budget.bytes += kept
    return ends
  }

  #container(
    source: object,
    className: string | undefined,
    listing: Listing,
    earlier: Encoding | undefined,
    from: number,
  ): Encoding {
    const budget = this.#budget
    const start = budget.bytes
    const ends = this.#keepEnds(earlier, listing)
    const earlierEntry = earlierEntries(earlier, listing, ends)
    const keys: Value[] = []
    const items: Value[] = []
    const children: (Encoding | undefined)[] = []
    let isReusable = true

    const describe = (part: unknown, index?: number): Value => {
      if (isPlainJson(part)) {
        budget.bytes += plainBytes(part)
        return part
      }
      const child = this.any(part, index === undefined ? undefined : earlierEntry?.(index))
      if (index !== undefined) children[index - ends.head] = child
      isReusable &&= child.isReusable
      return child.value
    }

    budget.bytes += 2
    this.#ancestors.push(source)
    for (let index = ends.head; index < listing.values.length - ends.tail; index++) {
      const isBorrowing = budget.isSpent
      if (isBorrowing && !budget.borrow(index)) break
      children.push(undefined)
      if (listing.keys) keys.push(describe(listing.keys[index]))
      items.push(this.#isRedacted(listing, index) ? REDACTED : describe(listing.values[index], index))
      budget.countEntry()
      if (isBorrowing) budget.repay()
    }
    this.#ancestors.pop()

    const isStopped = ends.head + items.length + ends.tail < listing.values.length
    const old = isContainer(earlier?.value) ? earlier.value : undefined
    const kept = isStopped ? { head: ends.head, tail: 0 } : ends
    const value: { -readonly [Key in keyof Container]: Container[Key] } = {
      type: listing.type,
      items: withMiddle(old?.items, kept, items),
    }
    const end = from + value.items.length
    if (old && kept !== NO_ENDS) this.keptEnds.set(value, { earlier: old, ends: kept })
    if (listing.keys) value.keys = withMiddle(old?.keys, kept, keys)
    if (className && className !== PLAIN_CLASS[listing.type]) value.name = className
    if (end < listing.count) {
      value.cut = this.#handles.cut(source, end, listing.count - end)
      isReusable &&= value.items.length === this.#limits.rows
    }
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

function describePrimitive(source: unknown): Leaf {
  if (source === HOLE) return { type: 'hole', text: 'empty' }
  if (source === GETTER) return { type: 'getter', text: '(getter)' }
  switch (typeof source) {
    case 'number':
      return { type: 'number', text: Object.is(source, -0) ? '-0' : String(source) }
    case 'bigint':
      return { type: 'bigint', text: `${source}n` }
    case 'symbol':
      return { type: 'symbol', text: String(source) }
    case 'function':
      return { type: 'function', text: `ƒ ${nameOf(source)}()` }
    default:
      return UNDEFINED
  }
}
