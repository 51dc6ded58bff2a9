import { builtIn, HOLE, lineageOf, own, sizeOfTypedArray } from './reflect.ts'

/** The estimate looks at about this many entries, however large the values are. */
const SAMPLES = 256
const SAMPLES_PER_CONTAINER = 32
/** An array's items are alike, where an object's fields are not, so fewer of them will do. */
const SAMPLES_PER_ARRAY = 8
const MAX_LEVELS = 12
const OBJECT_BYTES = 32
const SLOT_BYTES = 8
/** An entry of a hash table, which is what a Map, a Set or an object with many keys is. */
const HASHED_BYTES = 40

/**
 * Estimates the memory that keeping `before` costs once `after` is kept anyway. It runs on every write, so it
 * samples. It runs no getter and never throws.
 */
export function retainedSize(before: unknown, after: unknown): number {
  try {
    return estimate(before, after, SAMPLES, [])
  } catch {
    return OBJECT_BYTES
  }
}

function estimate(before: unknown, after: unknown, samples: number, ancestors: object[]): number {
  if (before === after) return 0
  if (typeof before === 'string') return before.length
  if (typeof before !== 'object' || before === null || ancestors.includes(before)) return 0
  const bytes = byteLength(before)
  if (bytes !== undefined) return OBJECT_BYTES + bytes

  const { count, slot, pairs } = sample(before, after, Math.min(Math.max(samples, 4), SAMPLES_PER_CONTAINER))
  const shallow = OBJECT_BYTES + count * slot
  const differing = pairs.filter(([old, next]) => old !== next)
  if (differing.length === 0 || ancestors.length >= MAX_LEVELS || samples < 1) return shallow

  const path = [...ancestors, before]
  const share = samples / differing.length
  const sampled = differing.reduce((sum, [old, next]) => sum + estimate(old, next, share, path), 0)
  return shallow + Math.round((sampled * count) / pairs.length)
}

interface Sample {
  readonly count: number
  readonly slot: number
  /** Entries of the old value, each with its counterpart in the new one. */
  readonly pairs: (readonly [unknown, unknown])[]
}

function sample(before: object, after: unknown, max: number): Sample {
  const other = typeof after === 'object' && after !== null ? after : {}
  if (Array.isArray(before)) {
    const count = Number(own(before, 'length'))
    const shift = Array.isArray(other) ? Number(own(other, 'length')) - count : 0
    const pairs = spread(count, count > max ? Math.min(max, SAMPLES_PER_ARRAY) : max).map((index) => {
      const old = own(before, index)
      return [old, own(other, index + shift) === old ? old : own(other, index)] as const
    })
    return { count, slot: SLOT_BYTES, pairs }
  }

  const kind = collectionKind(before)
  if (kind) {
    const isSameKind = collectionKind(other) === kind
    const pairs: [unknown, unknown][] = []
    const entries: Iterable<[unknown, unknown]> = kind.entries.call(before)
    for (const [key, old] of entries) {
      if (pairs.length >= max) break
      const isKept = isSameKind && kind.has.call(other, key)
      pairs.push([
        old,
        isKept && kind === Map.prototype ? Map.prototype.get.call(other, key) : isKept ? old : HOLE,
      ])
    }
    return { count: Number(builtIn(kind, 'size', before)), slot: HASHED_BYTES, pairs }
  }

  const keys = Object.keys(before)
  const pairs = spread(keys.length, max).map((index) => {
    const key = keys[index] ?? ''
    return [own(before, key), own(other, key)] as const
  })
  return { count: keys.length, slot: keys.length > 128 ? HASHED_BYTES : SLOT_BYTES, pairs }
}

/** At most `max` positions, evenly spread over `count`. */
function spread(count: number, max: number): number[] {
  const length = Math.min(count, Math.floor(max))
  return Array.from({ length }, (_, index) => Math.floor((index * count) / length))
}

interface Collection {
  entries(): Iterable<[unknown, unknown]>
  has(key: unknown): boolean
}

function collectionKind(target: object): Collection | undefined {
  const lineage = lineageOf(target)
  if (lineage.includes('Map')) return Map.prototype
  return lineage.includes('Set') ? Set.prototype : undefined
}

function byteLength(target: object): number | undefined {
  const lineage = lineageOf(target)
  if (lineage.includes('ArrayBuffer')) return Number(builtIn(ArrayBuffer.prototype, 'byteLength', target))
  return lineage.includes('TypedArray') ? sizeOfTypedArray(target, 'byteLength') : undefined
}
