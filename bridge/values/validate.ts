import type { Patch } from './patch.ts'
import { CONTAINER_TYPES, LEAF_TYPES, MAX_DEPTH, type Value } from './value.ts'

// These checks see every value that crosses the bridge. They are written out, not built from a schema library,
// because they must bound the depth before they descend, and must not copy what they check.

type Fields = Partial<Record<string, unknown>>

const leafTypes: ReadonlySet<unknown> = new Set(LEAF_TYPES)
const containerTypes: ReadonlySet<unknown> = new Set(CONTAINER_TYPES)

/** Whether parsed JSON is a well-formed value. */
export function isValue(input: unknown, depth = 0): input is Value {
  if (typeof input !== 'object') return ['string', 'number', 'boolean'].includes(typeof input)
  if (input === null) return true
  const { type, name, text, keys, items, cut, id = 0, excerpt }: Fields = input
  if (!isCount(id) || !isExcerpt(excerpt)) return false
  if (depth > MAX_DEPTH || !isCut(cut) || (name !== undefined && typeof name !== 'string')) return false
  if (leafTypes.has(type)) return typeof text === 'string' && items === undefined
  if (!containerTypes.has(type) || text !== undefined || !areValues(items, depth + 1)) return false
  if (type === 'array' || type === 'set') return keys === undefined
  return areValues(keys, depth + 1) && keys.length === items.length
}

/** Whether parsed JSON is a well-formed patch. It may still not fit the value that it is applied to. */
export function isPatch(input: unknown, depth = 0): input is Patch {
  if (typeof input !== 'object' || input === null || depth > MAX_DEPTH) return false
  if ('to' in input) return isValue(input.to, depth)
  const { removed = [], moved = [], added = [], changed = [], cut, id = 0 }: Fields = input
  return (
    isCut(cut) &&
    isCount(id) &&
    Array.isArray(removed) &&
    removed.every(isCount) &&
    areEdits(moved, isCount) &&
    areEdits(added, (item, key = null) => isValue(item, depth + 1) && isValue(key, depth + 1)) &&
    areEdits(changed, (patch) => isPatch(patch, depth + 1))
  )
}

function areValues(input: unknown, depth: number): input is Value[] {
  return Array.isArray(input) && input.every((item) => typeof item === 'string' || isValue(item, depth))
}

function areEdits(input: unknown, isRest: (second: unknown, third: unknown) => boolean): boolean {
  return (
    Array.isArray(input) &&
    input.every((edit) => Array.isArray(edit) && isCount(edit[0]) && isRest(edit[1], edit[2]))
  )
}

function isCut(input: unknown): boolean {
  if (input === undefined) return true
  if (typeof input !== 'object' || input === null) return false
  const { at, rest, handle }: Fields = input
  return isCount(at) && isCount(rest) && isCount(handle)
}

function isExcerpt(input: unknown): boolean {
  if (input === undefined) return true
  if (typeof input !== 'object' || input === null) return false
  const { handle, from, before, after }: Fields = input
  return isCount(handle) && isCount(from) && typeof before === 'string' && typeof after === 'string'
}

function isCount(input: unknown): boolean {
  return Number.isSafeInteger(input) && Number(input) >= 0
}
