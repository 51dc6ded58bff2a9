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
 * Compares content, through Maps, Sets, Dates, binary data and cycles. Objects that keep their state private
 * (a DOM node, a promise, an instance with no public field) are compared by reference.
 */
export function deepEqual<T>(a: T, b: T): boolean {
  return structurallyEqual(a, b, {})
}

/** The comparison behind `shallowEqual`, `deepEqual` and the store strategies. */
export function structurallyEqual(a: unknown, b: unknown, options: Rules): boolean {
  return Object.is(a, b) || compare(a, b, options.maxDepth ?? Infinity, options)
}

type Entry = readonly [key: unknown, value: unknown]
type Collection = Map<unknown, unknown> | Set<unknown>
type HasMet = (a: object, b: object) => boolean

/** Works through a queue, not the call stack, so that depth cannot overflow it. */
function compare(
  first: unknown,
  second: unknown,
  depth: number,
  rules: Rules,
  outerHasMet?: HasMet,
): boolean {
  const queue: [a: object, b: object, levels: number][] = []
  const met = new Map<object, Set<object>>()
  const hasMet: HasMet = (a, b) => !!(met.get(a)?.has(b) || outerHasMet?.(a, b))

  /** False if the two plainly differ; a pair that needs a closer look joins the queue. */
  function mayBeSame(a: unknown, b: unknown, levels: number): boolean {
    if (Object.is(a, b)) return true
    if (levels < 1 || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
    if (hasMet(a, b)) return true
    met.set(a, (met.get(a) ?? new Set<object>()).add(b))
    queue.push([a, b, levels])
    return true
  }

  function sameContent(a: object, b: object, levels: number): boolean {
    const prototype = prototypeOf(a)
    if (prototype !== prototypeOf(b)) return false
    if (Array.isArray(a)) return sameItems(a, b as unknown[], levels)
    if (isInstance(a, Map) || isInstance(a, Set)) return sameEntries(a, b as Collection, levels)
    if (isInstance(a, Date)) return Object.is(+a, +(b as Date))
    if (isInstance(a, RegExp)) return String(a) === String(b as RegExp)
    if (isInstance(a, ArrayBuffer) || ArrayBuffer.isView(a))
      return sameItems(bytesOf(a), bytesOf(b as typeof a), 0)
    // A React element leads to React's whole tree.
    if ('$$typeof' in a) return false
    const hasPublicFields =
      prototype === Object.prototype ||
      prototype === null ||
      (Object.prototype.toString.call(a) === '[object Object]' && Object.keys(a).length > 0)
    return hasPublicFields && sameFields(a, b, levels)
  }

  function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>, levels: number): boolean {
    if (a.length !== b.length) return false
    for (let index = 0; index < a.length; index++) if (!mayBeSame(a[index], b[index], levels)) return false
    return true
  }

  function sameFields(a: object, b: object, levels: number): boolean {
    const keys = keysOf(a, rules.ignoreKeys)
    const others = keysOf(b, rules.ignoreKeys)
    return (
      (rules.ordered ? sameItems(keys, others, 0) : keys.length === others.length) &&
      keys.every((key) => isField(b, key) && mayBeSame(Reflect.get(a, key), Reflect.get(b, key), levels))
    )
  }

  function sameEntries(a: Collection, b: Collection, levels: number): boolean {
    if (a.size !== b.size) return false
    if (rules.ordered) return sameItems([...a.entries()].flat(), [...b.entries()].flat(), levels)
    const unmatched: Entry[] = [...b.entries()].filter(([key]) => !a.has(key))
    return [...a.entries()].every((entry) => {
      const [key, value] = entry
      if (b.has(key)) return !isInstance(b, Map) || mayBeSame(value, b.get(key), levels)
      if (levels < 1 || typeof key !== 'object') return false
      // Each candidate gets its own comparison, so that a failed one leaves no pair marked as met.
      const match = unmatched.findIndex((other) => compare(entry, other, levels + 1, rules, hasMet))
      return match >= 0 && unmatched.splice(match, 1).length > 0
    })
  }

  if (!mayBeSame(first, second, depth)) return false
  for (const [a, b, levels] of queue) if (!sameContent(a, b, levels - 1)) return false
  return true
}

function keysOf(value: object, ignored: readonly PropertyKey[] | undefined): PropertyKey[] {
  return Reflect.ownKeys(value).filter((key) => isField(value, key) && !ignored?.includes(key))
}

function isField(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key)
}

function bytesOf(data: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data)
}
