import { compareValues, type Change } from '../../bridge/values/changes.ts'
import { hasLinks, isLink } from '../../bridge/values/links.ts'
import { applyPatch } from '../../bridge/values/patch.ts'
import { indexOfStep, startsWith, valueAt, type Path, type Step } from '../../bridge/values/path.ts'
import { isContainer, type Value } from '../../bridge/values/value.ts'
import type { Write } from '../session/model.ts'

/** The writes that touched a path, oldest first, each with the part of its diff that concerns the path. */
export interface PathHistory {
  readonly writes: readonly Write[]
  readonly changesOf: (write: Write) => readonly Change[]
}

/**
 * The history of what is at `path` after the last of `writes`. It follows an array's item as insertions, removals
 * and moves shift it, so the history is that of the item, and not of the position. It follows links too, if it
 * is given `last`: the whole value after the last write.
 */
export function pathHistory(writes: readonly Write[], path: Path, last?: Value): PathHistory {
  if (path.length === 0) return { writes, changesOf: (write) => write.changes }
  const found = new Map<Write, Change[]>()
  let place: Path | undefined = path
  let after = last !== undefined && hasLinks(last) ? last : undefined
  for (let index = writes.length - 1; index >= 0 && place; index--) {
    const write = writes[index]
    if (!write) continue
    const here: Path = place
    const before: Value | undefined =
      after !== undefined && write.patches ? applyPatch(after, write.patches.back) : after
    if (write.patches) place = placeBefore(here, write.changes)
    // A change behind a link is listed at the link's target, so the two values are compared directly.
    const changes =
      write.patches && place && (crossesLink(before, place) || crossesLink(after, here))
        ? changesBetween(valueAt(before, place), valueAt(after, here), here)
        : write.changes.flatMap((change) => concerning(change, here))
    if (changes.length > 0) found.set(write, changes)
    after = before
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
  return changesBetween(before, after, path)
}

function crossesLink(root: Value | undefined, path: Path): boolean {
  let value = root
  return path.some((step) =>
    isLink((value = isContainer(value) ? value.items[indexOfStep(value, step)] : undefined)),
  )
}

function changesBetween(before: Value | undefined, after: Value | undefined, path: Path): Change[] {
  if (before === undefined) return after === undefined ? [] : [{ kind: 'added', path, after }]
  if (after === undefined) return [{ kind: 'removed', path, before }]
  return compareValues(before, after).map((change) => ({ ...change, path: [...path, ...change.path] }))
}

/** Where the same thing was before these changes, or `undefined` if they added its item. */
function placeBefore(path: Path, changes: readonly Change[]): Path | undefined {
  const shifts = changes.filter(
    ({ kind, path: at }) => ['added', 'removed', 'moved'].includes(kind) && isPositional(at.at(-1)),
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
