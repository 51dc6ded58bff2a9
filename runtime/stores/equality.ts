import { isInstance, prototypeOf } from '../realms.ts'

/** How far a structural comparison looks. */
export interface EqualityOptions {
  /** Property names to leave out, at every level. */
  readonly ignoreKeys?: readonly string[] | undefined
  /** How many levels are opened. Values past them are compared by reference. */
  readonly maxDepth?: number | undefined
}

interface Rules extends EqualityOptions {
  /** Whether the order of an object's keys and of a Map's or Set's entries counts. */
  readonly ordered?: boolean
}

/** `Object.is`. */
export function defaultEqualityFn<T>(a: T, b: T): boolean {
  return Object.is(a, b)
}

/** Compares the first level of objects, arrays, Maps and Sets, and what they hold by reference. */
export function shallowEqual<T>(a: T, b: T): boolean {
  return structurallyEqual(a, b, { maxDepth: 1 })
}

/**
 * Compares content, through Maps, Sets, Dates, binary data and cycles. Objects that keep their state out of
 * sight (a DOM node, a promise, an instance with no public field) are compared by reference.
 */
export function deepEqual<T>(a: T, b: T): boolean {
  return structurallyEqual(a, b, {})
}

/** The comparison behind `shallowEqual`, `deepEqual` and the store strategies. */
export function structurallyEqual(a: unknown, b: unknown, options: Rules): boolean {
  return Object.is(a, b) || new Comparison(options).run(a, b, options.maxDepth ?? Infinity)
}

type Entry = readonly [key: unknown, value: unknown]
type Collection = Map<unknown, unknown> | Set<unknown>

/** Works through a queue, not the call stack, so that depth cannot overflow it. */
class Comparison {
  readonly #options: Rules
  readonly #outer: Comparison | undefined
  readonly #queue: [a: object, b: object, levels: number][] = []
  readonly #met = new Map<object, Set<object>>()

  constructor(options: Rules, outer?: Comparison) {
    this.#options = options
    this.#outer = outer
  }

  run(a: unknown, b: unknown, levels: number): boolean {
    if (!this.#admit(a, b, levels)) return false
    for (const [left, right, remaining] of this.#queue) {
      if (!this.#open(left, right, remaining - 1)) return false
    }
    return true
  }

  /** False if the two plainly differ; a pair that needs a closer look joins the queue. */
  #admit(a: unknown, b: unknown, levels: number): boolean {
    if (Object.is(a, b)) return true
    if (levels < 1 || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
    if (this.#hasMet(a, b)) return true
    this.#met.set(a, (this.#met.get(a) ?? new Set<object>()).add(b))
    this.#queue.push([a, b, levels])
    return true
  }

  #hasMet(a: object, b: object): boolean {
    return !!this.#met.get(a)?.has(b) || (!!this.#outer && this.#outer.#hasMet(a, b))
  }

  #open(a: object, b: object, levels: number): boolean {
    const prototype = prototypeOf(a)
    if (prototype !== prototypeOf(b)) return false
    if (Array.isArray(a)) return this.#sameItems(a, b as unknown[], levels)
    if (isInstance(a, Map) || isInstance(a, Set)) return this.#sameEntries(a, b as Collection, levels)
    if (isInstance(a, Date)) return Object.is(+a, +(b as Date))
    if (isInstance(a, RegExp)) return String(a) === String(b as RegExp)
    if (isInstance(a, ArrayBuffer) || ArrayBuffer.isView(a)) {
      return this.#sameItems(bytesOf(a), bytesOf(b as typeof a), 0)
    }
    // A React element leads to React's whole tree.
    if ('$$typeof' in a) return false
    const transparent =
      prototype === Object.prototype ||
      prototype === null ||
      (Object.prototype.toString.call(a) === '[object Object]' && Object.keys(a).length > 0)
    return transparent && this.#sameFields(a, b, levels)
  }

  #sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>, levels: number): boolean {
    if (a.length !== b.length) return false
    for (let index = 0; index < a.length; index++) {
      if (!this.#admit(a[index], b[index], levels)) return false
    }
    return true
  }

  #sameFields(a: object, b: object, levels: number): boolean {
    const keys = this.#keysOf(a)
    const others = this.#keysOf(b)
    return (
      (this.#options.ordered ? this.#sameItems(keys, others, 0) : keys.length === others.length) &&
      keys.every((key) => isField(b, key) && this.#admit(Reflect.get(a, key), Reflect.get(b, key), levels))
    )
  }

  #keysOf(value: object): PropertyKey[] {
    const ignored: readonly PropertyKey[] | undefined = this.#options.ignoreKeys
    return Reflect.ownKeys(value).filter((key) => isField(value, key) && !ignored?.includes(key))
  }

  #sameEntries(a: Collection, b: Collection, levels: number): boolean {
    if (a.size !== b.size) return false
    if (this.#options.ordered)
      return this.#sameItems([...a.entries()].flat(), [...b.entries()].flat(), levels)
    const unmatched: Entry[] = [...b.entries()].filter(([key]) => !a.has(key))
    for (const entry of a.entries()) {
      const [key, value] = entry
      if (b.has(key)) {
        if (isInstance(b, Map) && !this.#admit(value, b.get(key), levels)) return false
        continue
      }
      if (levels < 1 || typeof key !== 'object') return false
      // Each candidate gets its own comparison, so that a failed one leaves no pair marked as met.
      const match = unmatched.findIndex((other) =>
        new Comparison(this.#options, this).run(entry, other, levels + 1),
      )
      if (match < 0) return false
      unmatched.splice(match, 1)
    }
    return true
  }
}

function isField(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key)
}

function bytesOf(data: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data)
}
