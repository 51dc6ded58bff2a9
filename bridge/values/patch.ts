import { isContainer, type Container, type Cut, type Value } from './value.ts'

/** Turns one value into another. It addresses entries by position, so no key of the app's is ever followed. */
export type Patch = { readonly to: Value } | Edits

/** Changes to a container's entries. Entries that it does not name keep their order. */
export interface Edits {
  /** Positions in the old container. */
  readonly removed?: readonly number[]
  readonly moved?: readonly (readonly [from: number, to: number])[]
  /** Positions in the new container, here and in `changed`. */
  readonly added?: readonly (readonly [at: number, item: Value, key?: Value])[]
  readonly changed?: readonly (readonly [at: number, patch: Patch])[]
  /** The new container's cut and id, if it has them. */
  readonly cut?: Cut
  readonly id?: number
}

/** Applies a patch, sharing what it leaves alone. Throws if the patch was not made for this value. */
export function applyPatch(before: Value, patch: Patch): Value {
  if ('to' in patch) return patch.to
  if (!isContainer(before)) throw new RangeError('The patch edits a value that has no entries')

  const sources = sourcesOf(before, patch)
  const items = sources ? sources.map((source) => before.items[source] ?? null) : before.items.slice()
  let keys = before.keys
  if (sources && keys) {
    const reordered = sources.map((source) => before.keys?.[source] ?? null)
    for (const [at, , key] of patch.added ?? []) reordered[at] = key ?? null
    keys = reordered
  }
  for (const [at, item] of patch.added ?? []) items[at] = item
  for (const [at, change] of patch.changed ?? []) {
    const item = items[at]
    if (item === undefined) throw new RangeError('The patch changes an entry that is not there')
    items[at] = applyPatch(item, change)
  }

  const { type, name } = before
  return {
    type,
    items,
    ...(name !== undefined && { name }),
    ...(keys && { keys }),
    ...(patch.cut && { cut: patch.cut }),
    ...(patch.id !== undefined && { id: patch.id }),
  }
}

/** The patch that leads back to `before` from what `patch` makes of it. */
export function invertPatch(before: Value, patch: Patch): Patch {
  if ('to' in patch || !isContainer(before)) return { to: before }
  const { removed, moved, added, changed } = patch
  const sources = changed && sourcesOf(before, patch)
  const itemAt = (position: number): Value => before.items[position] ?? null
  return {
    ...(added && { removed: added.map(([at]) => at) }),
    ...(moved && { moved: moved.map(([from, to]) => [to, from] as const) }),
    ...(removed && { added: removed.map((at) => [at, itemAt(at), before.keys?.[at] ?? null] as const) }),
    ...(changed && {
      changed: changed.flatMap(([at, change]) => {
        const source = sources?.[at] ?? at
        return source < 0 ? [] : [[source, invertPatch(itemAt(source), change)] as const]
      }),
    }),
    ...(before.cut && { cut: before.cut }),
    ...(before.id !== undefined && { id: before.id }),
  }
}

/** For each new position the old one, or -1 for an added entry. Gives `undefined` if none shifted. */
export function sourcesOf(
  before: Container,
  { removed = [], moved = [], added = [] }: Edits,
): number[] | undefined {
  if (removed.length + moved.length + added.length === 0) return undefined
  const oldLength = before.items.length
  const length = oldLength - removed.length + added.length
  const leaving = new Set([...removed, ...moved.map(([from]) => from)])
  const arriving = new Map<number, number>([
    ...added.map(([at]) => [at, -1] as const),
    ...moved.map(([from, to]) => [to, from] as const),
  ])
  const fits =
    leaving.size === removed.length + moved.length &&
    arriving.size === added.length + moved.length &&
    [...leaving].every((position) => position < oldLength) &&
    [...arriving.keys()].every((position) => position < length)
  if (!fits) throw new RangeError('The patch names entries that are not there')

  let next = 0
  return Array.from({ length }, (_, position) => {
    const source = arriving.get(position)
    if (source !== undefined) return source
    while (leaving.has(next)) next++
    return next++
  })
}
