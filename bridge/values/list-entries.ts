import { platformEntries } from './platform-entries.ts'
import { accessorsOf, builtIn, GETTER, inherited, own } from './reflect.ts'
import type { Container } from './value.ts'

/** A stretch of a container's entries, as the app's own values. */
export interface Listing {
  readonly type: Container['type']
  /** How many entries there are in all. */
  readonly count: number
  readonly keys: unknown[] | undefined
  readonly values: unknown[]
  className?: string | undefined
  /** Two such objects may differ even if their entries are the same. */
  readonly hasHiddenState?: boolean
}

/** Lists at most `max` entries of any object, from position `from` on, and runs none of its code. */
export function listEntries(target: object, lineage: readonly string[], from: number, max: number): Listing {
  if (Array.isArray(target)) return listArray(target, from, max)
  if (lineage.includes('Map') && isTruly(Map.prototype, target))
    return listCollection('map', target, from, max)
  if (lineage.includes('Set') && isTruly(Set.prototype, target))
    return listCollection('set', target, from, max)

  const isError = lineage.includes('Error') || lineage.includes('DOMException')
  if (!isError && lineage.length > 1) return listInstance(target, lineage, from, max)
  const all = isError ? errorKeys(target) : visibleKeys(target)
  const keys = from === 0 && all.length <= max ? all : all.slice(from, from + max)
  const values = keys.map((key) => (isError ? errorField(target, key, lineage) : own(target, key)))
  return { type: isError ? 'error' : 'object', count: all.length, keys, values }
}

/** For an array that is known to have no getter. It is some hundred times quicker. */
export function listPlainArray(target: readonly unknown[], from: number, max: number): Listing {
  // V8's `slice` is slow on a frozen array, and so is a spread while DevTools is open.
  const all = ([] as unknown[]).concat(target)
  // This finds a hole too.
  if (all.includes(undefined)) return listArray(target, from, max)
  const values = from === 0 && all.length <= max ? all : all.slice(from, from + max)
  return { type: 'array', count: all.length, keys: undefined, values }
}

function listInstance(target: object, lineage: readonly string[], from: number, max: number): Listing {
  const platform = platformEntries(target, lineage)
  const fields = platform ? Object.keys(target) : visibleKeys(target)
  // A built-in with no fields, such as a Promise, is only named.
  const isBuiltIn =
    platform ?? (fields.length === 0 && typeof inherited(target, Symbol.toStringTag) === 'string')
  const getters = isBuiltIn ? [] : accessorsOf(target).filter((name) => !Object.hasOwn(target, name))
  const all = [
    ...(platform?.entries ?? []),
    ...fields.map((key) => [key, own(target, key)]),
    ...getters.map((name) => [name, GETTER]),
  ]
  const entries = all.slice(from, from + max)
  return {
    type: 'object',
    count: all.length,
    keys: entries.map(([key]) => key),
    values: entries.map(([, value]) => value),
    // Private fields cannot be detected, so any instance of a class may have some.
    hasHiddenState: platform?.hasBody ?? true,
  }
}

function listArray(target: object, from: number, max: number): Listing {
  const count = Number(own(target, 'length'))
  const end = Math.min(count, from + max)
  const values: unknown[] = []
  for (let index = from; index < end; index++) values.push(own(target, index))
  return { type: 'array', count, keys: undefined, values }
}

function listCollection(type: 'map' | 'set', target: object, from: number, max: number): Listing {
  const entries: Iterable<[unknown, unknown]> =
    type === 'map' ? Map.prototype.entries.call(target) : Set.prototype.entries.call(target)
  const keys: unknown[] = []
  const values: unknown[] = []
  let skip = from
  for (const [key, value] of entries) {
    if (values.length >= max) break
    if (skip-- > 0) continue
    keys.push(key)
    values.push(value)
  }
  const count = Number(builtIn(type === 'map' ? Map.prototype : Set.prototype, 'size', target))
  return { type, count, keys: type === 'map' ? keys : undefined, values }
}

function isTruly(prototype: object, target: object): boolean {
  try {
    builtIn(prototype, 'size', target)
    return true
  } catch {
    return false
  }
}

function visibleKeys(target: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(target)
  for (const symbol of Object.getOwnPropertySymbols(target)) {
    if (Object.prototype.propertyIsEnumerable.call(target, symbol)) keys.push(symbol)
  }
  return keys
}

function errorKeys(target: object): PropertyKey[] {
  const hidden = ['cause', 'errors'].filter((key) => Object.hasOwn(target, key))
  return [...new Set(['name', 'message', ...visibleKeys(target), ...hidden, 'stack'])]
}

/** Engines keep an error's stack behind a getter of their own: V8 on the instance, Firefox on the prototype. */
function errorField(target: object, key: PropertyKey, lineage: readonly string[]): unknown {
  if ((key === 'name' || key === 'message') && lineage[0] === 'DOMException') {
    return builtIn(DOMException.prototype, key, target)
  }
  if (key !== 'stack') return inherited(target, key)
  // V8 writes the first line of the stack when it is first read, from the name and the message.
  const isPlain = (part: string): boolean => typeof errorField(target, part, lineage) === 'string'
  if (!isPlain('name') || !isPlain('message')) return GETTER
  const stack = inherited(target, key)
  if (stack !== GETTER) return typeof stack === 'symbol' ? undefined : stack
  const sample = new Error()
  const holder = [sample, Error.prototype].find((candidate) => own(candidate, key) === GETTER)
  return holder ? builtIn(holder, key, target) : GETTER
}
