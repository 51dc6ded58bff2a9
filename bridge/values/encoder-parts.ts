import { Budget } from './budget.ts'
import { describeObject, describeOpaque, describePrimitive } from './describe-object.ts'
import type { Encoding } from './earlier-entries.ts'
import { excerptAfterCut } from './excerpt.ts'
import type { Handles } from './handles.ts'
import type { Limits } from './limits.ts'
import { listEntries, listPlainArray, type Listing } from './list-entries.ts'
import { readBinary } from './read-binary.ts'
import { REDACTED, type Redaction } from './redaction.ts'
import { lineageOf } from './reflect.ts'
import { isLeaf, MAX_DEPTH, type Container, type Cut, type Leaf, type Value } from './value.ts'

/** How much to describe, and what to leave out. */
export interface PartOptions {
  readonly redaction?: Redaction | undefined
  /** Tells the arrays that can be read without running a getter. */
  readonly isPlainArray?: (value: object) => boolean
  readonly limits: Limits
  readonly handles: Handles
  readonly now?: () => number
}

/** A container that is still being filled. */
export type OpenContainer = { -readonly [Key in keyof Container]: Container[Key] }

/** A string this short is never cut. */
const SHORT_STRING = 200
const PLAIN_CLASS = { object: 'Object', array: 'Array', map: 'Map', set: 'Set', error: 'Error' }

/** Whether a value is its own description. */
export function isPlainJson(source: unknown): source is string | number | boolean | null {
  if (typeof source === 'string') return source.length <= SHORT_STRING
  if (typeof source === 'number') return Number.isFinite(source) && !Object.is(source, -0)
  return typeof source === 'boolean' || source === null
}

/** About the size of such a value as JSON. */
export function plainBytes(source: unknown): number {
  return typeof source === 'string' ? Math.min(source.length, SHORT_STRING) + 2 : 4
}

/** The start of a text. A slice would keep the whole text in memory. */
export function copyOfStart(text: string, length: number): string {
  return JSON.parse(JSON.stringify(text.slice(0, length))) as string
}

/** Describes the parts of one value, each without its children, and counts them against one budget. */
export class Parts {
  readonly budget: Budget
  readonly limits: Limits
  readonly handles: Handles
  /** The length of the cut texts that are kept whole, so that their rest can be loaded. */
  heldCharacters = 0
  readonly #redaction: Redaction | undefined
  readonly #isPlainArray: PartOptions['isPlainArray']

  constructor({ limits, handles, redaction, isPlainArray, now = () => performance.now() }: PartOptions) {
    this.limits = limits
    this.handles = handles
    this.#redaction = redaction
    this.#isPlainArray = isPlainArray
    this.budget = new Budget(limits, now)
  }

  /** The whole description of a value that has no entries, or else a list of its entries. It never throws. */
  read(source: unknown, depth: number, from: number, earlier?: Encoding): Encoding | Listing {
    try {
      if (typeof source === 'string') return this.#string(source, from, earlier)
      if (typeof source === 'object' && source !== null) return this.#object(source, depth, from, earlier)
      if (isPlainJson(source)) return this.#done(source, source, 4)
      return this.leaf(source, describePrimitive(source))
    } catch {
      return this.leaf(source, { type: 'handle', text: 'Unreadable' })
    }
  }

  /** What stands in place of a value that must not leave the page, or `undefined` if it may. */
  redacted(key: unknown, source: unknown): Leaf | undefined {
    return this.#redaction?.hides(key, source) ? { ...REDACTED, id: this.handles.idOf(source) } : undefined
  }

  leaf(source: unknown, described: Leaf): Encoding {
    const isOpaque = ['handle', 'function', 'symbol'].includes(described.type)
    const leaf = isOpaque ? { ...described, id: this.handles.idOf(source) } : described
    const { characters } = this.limits
    if (leaf.text.length <= characters)
      return this.#done(source, leaf, leaf.text.length + 4, leaf.type !== 'cycle')
    return this.#done(source, { ...leaf, ...this.#cutText(leaf.text, 0, characters) }, characters)
  }

  /** Adds what a container says of itself, once its entries are there. */
  close(value: OpenContainer, source: object, listing: Listing, from: number): void {
    const { className, type, count, hasHiddenState } = listing
    const end = from + value.items.length
    if (className && className !== PLAIN_CLASS[type]) value.name = className
    if (hasHiddenState) value.id = this.handles.idOf(source)
    if (end < count) value.cut = this.handles.cut(source, end, count - end)
  }

  #done(source: unknown, value: Value, bytes: number, isReusable = true): Encoding {
    this.budget.bytes += bytes
    return { source, value, bytes, isReusable }
  }

  #cutText(whole: string, from: number, at: number): { text: string; cut: Cut } {
    const text = whole.slice(from, at)
    const rest = whole.length - at
    if (this.heldCharacters + whole.length > this.limits.heldCharacters) {
      // No value has the handle 0.
      return { text: copyOfStart(text, text.length), cut: { at, rest, handle: 0 } }
    }
    this.heldCharacters += whole.length
    return { text, cut: this.handles.cut(whole, at, rest) }
  }

  #string(source: string, from: number, earlier: Encoding | undefined): Encoding {
    const { characters } = this.limits
    const room = Math.min(characters, Math.max(SHORT_STRING, this.budget.bytesLeft))
    if (from + room >= source.length) return this.#done(source, source.slice(from), source.length - from + 2)
    const leaf: Leaf = { type: 'string', ...this.#cutText(source, from, from + room) }
    return this.#done(source, withExcerpt(leaf, source, earlier), room, room === characters)
  }

  #object(source: object, depth: number, from: number, earlier: Encoding | undefined): Encoding | Listing {
    const lineage = lineageOf(source)
    const leaf = describeObject(source, lineage)
    if (leaf) return this.leaf(source, leaf)

    const binary = readBinary(source, lineage, from, this.limits.binary)
    if (binary) {
      const { name, text, end, length } = binary
      const cut = end < length && { cut: this.handles.cut(source, end, length - end) }
      return this.#done(
        source,
        withExcerpt({ type: 'binary', name, text, ...cut }, source, earlier),
        text.length,
      )
    }

    const rows = depth < MAX_DEPTH ? this.budget.rowsLeft : 0
    const listing = this.#isPlainArray?.(source)
      ? listPlainArray(source as unknown[], from, rows)
      : listEntries(source, lineage, from, rows)
    const opaque =
      listing.type === 'object' &&
      listing.count === 0 &&
      listing.hasHiddenState !== false &&
      describeOpaque(source)
    listing.className = lineage[0]
    return opaque ? this.leaf(source, opaque) : listing
  }
}

/** A cut string or buffer, with the place after the cut where it first differs from its earlier version. */
export function withExcerpt(leaf: Leaf, source: unknown, earlier: Encoding | undefined): Leaf {
  const old = earlier?.value
  if (!leaf.cut || !isLeaf(old) || old.type !== leaf.type || !old.cut) return leaf
  const excerpt = excerptAfterCut(earlier?.source, source, Math.min(old.cut.at, leaf.cut.at))
  return excerpt ? { ...leaf, excerpt: { ...excerpt, handle: old.cut.handle } } : leaf
}
