import { diff } from './diff.ts'
import { isLink } from './links.ts'
import { sourcesOf, type Patch } from './patch.ts'
import { stepTo, type Path } from './path.ts'
import { isContainer, isLeaf, type Value } from './value.ts'

/**
 * One line of a diff. `unseen` is a change somewhere in the part of a value that was cut. `replaced` is another value
 * that reads the same, and cannot be seen into.
 */
export type Change = { readonly path: Path } & (
  | { readonly kind: 'changed'; readonly before: Value; readonly after: Value }
  | { readonly kind: 'added'; readonly after: Value }
  | { readonly kind: 'removed'; readonly before: Value }
  | { readonly kind: 'moved'; readonly from: number }
  | { readonly kind: 'replaced'; readonly after: Value }
  | { readonly kind: 'unseen' }
)

/** Spells out what a patch did, given the values on either side of it. */
export function listChanges(before: Value, after: Value, patch: Patch): Change[] {
  const changes: Change[] = []
  collect(before, after, patch, [], changes)
  return changes
}

/** What differs between two values. */
export function compareValues(before: Value, after: Value): Change[] {
  const patch = diff(before, after)
  return patch ? listChanges(before, after, patch) : []
}

function collect(before: Value, after: Value, patch: Patch, path: Path, changes: Change[]): void {
  if ('to' in patch || !isContainer(before) || !isContainer(after)) {
    const change = wholeChange(before, after, path)
    if (change) changes.push(change)
    return
  }
  const count = changes.length
  for (const at of patch.removed ?? []) {
    changes.push({ kind: 'removed', path: [...path, stepTo(before, at)], before: before.items[at] ?? null })
  }
  for (const [at, item] of patch.added ?? []) {
    changes.push({ kind: 'added', path: [...path, stepTo(after, at)], after: item })
  }
  for (const [from, to] of patch.moved ?? [])
    changes.push({ kind: 'moved', path: [...path, stepTo(after, to)], from })

  const sources = patch.changed && sourcesOf(before, patch)
  for (const [at, change] of patch.changed ?? []) {
    const old = before.items[sources?.[at] ?? at] ?? null
    collect(old, after.items[at] ?? null, change, [...path, stepTo(after, at)], changes)
  }
  // A replaced container that has a cut changed somewhere, even if all that can be seen of it is the same.
  if (changes.length > count) return
  if (before.cut ?? after.cut) changes.push({ kind: 'unseen', path })
  else if (after.name && before.id !== undefined && after.id !== undefined && before.id !== after.id)
    changes.push({ kind: 'replaced', path, after })
}

function wholeChange(before: Value, after: Value, path: Path): Change | undefined {
  // The link leads to the same object, or to the same place. What happened there is listed there.
  if (isLink(before) && isLink(after) && (before.id === after.id || before.text === after.text))
    return undefined
  const readsTheSame =
    isLeaf(before) &&
    isLeaf(after) &&
    before.type === after.type &&
    before.text === after.text &&
    before.name === after.name &&
    before.cut?.rest === after.cut?.rest
  if (readsTheSame && before.id !== after.id) return { kind: 'replaced', path, after }
  if (readsTheSame && after.cut && after.excerpt?.handle !== before.cut?.handle)
    return { kind: 'unseen', path }
  return { kind: 'changed', path, before, after }
}
