import type { Change } from '../../bridge/values/changes.ts'
import { diff } from '../../bridge/values/diff.ts'
import { startsWith, valueAt, type Path, type Step } from '../../bridge/values/path.ts'
import type { Write } from '../session/events.ts'

/** The writes that touched a path, oldest first, each with the part of its diff that concerns the path. */
export interface PathHistory {
  readonly writes: readonly Write[]
  readonly changesOf: (write: Write) => readonly Change[]
}

/**
 * The history of what is at `path` after the last of `writes`. It follows an array's item as insertions, removals
 * and moves shift it, so the history is that of the item, and not of the position.
 */
export function pathHistory(writes: readonly Write[], path: Path): PathHistory {
  if (path.length === 0) return { writes, changesOf: (write) => write.changes }
  const found = new Map<Write, Change[]>()
  let place: Path | undefined = path
  for (let index = writes.length - 1; index >= 0 && place; index--) {
    const write = writes[index]
    if (!write) continue
    const here: Path = place
    const changes = write.changes.flatMap((change) => concerning(change, here))
    if (changes.length > 0) found.set(write, changes)
    if (write.patches) place = placeBefore(place, write.changes)
  }
  return { writes: [...found.keys()].reverse(), changesOf: (write) => found.get(write) ?? write.changes }
}

function isPositional(step: Step | undefined): boolean {
  return step?.into === 'array' || step?.into === 'set'
}

/** A change as it looks from `path`, if it touches that. */
function concerning(change: Change, path: Path): Change[] {
  if (change.path.length > path.length) return startsWith(change.path, path) ? [change] : []
  if (!startsWith(path, change.path)) return []
  // A removed item's position is an old one. Whatever is there now is another item.
  if (change.kind === 'removed' && isPositional(change.path.at(-1))) return []
  if (change.path.length === path.length) return [change]

  const inside = path.slice(change.path.length)
  const before = 'before' in change ? valueAt(change.before, inside) : undefined
  const after = 'after' in change ? valueAt(change.after, inside) : undefined
  if (before === undefined) return after === undefined ? [] : [{ kind: 'added', path, after }]
  if (after === undefined) return [{ kind: 'removed', path, before }]
  return diff(before, after) ? [{ kind: 'changed', path, before, after }] : []
}

/** Where the same thing was before these changes, or `undefined` if they added its item. */
function placeBefore(path: Path, changes: readonly Change[]): Path | undefined {
  const shifts = changes.filter(
    ({ kind, path: at }) => kind !== 'changed' && isPositional(at.at(-1)) && kind !== 'unseen',
  )
  if (shifts.length === 0) return path
  const earlier: Step[] = []
  for (const [depth, step] of path.entries()) {
    const siblings = shifts.filter(
      ({ path: at }) => at.length === depth + 1 && startsWith(path, at.slice(0, -1)),
    )
    const key = isPositional(step) ? positionBefore(Number(step.key), siblings) : step.key
    if (key === undefined) return undefined
    earlier.push({ ...step, key })
  }
  return earlier
}

function positionBefore(position: number, siblings: readonly Change[]): number | undefined {
  const left: number[] = []
  let rank = position
  for (const change of siblings) {
    const at = Number(change.path.at(-1)?.key)
    if (change.kind === 'removed') left.push(at)
    else if (at === position) return change.kind === 'moved' ? change.from : undefined
    else if (at < position) rank--
    if (change.kind === 'moved') left.push(change.from)
  }
  // The items that stayed kept their order, around the gaps that the others left.
  for (const gap of left.sort((a, b) => a - b)) if (gap <= rank) rank++
  return rank
}
