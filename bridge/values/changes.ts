import { sourcesOf, type Patch } from './patch.ts'
import { isContainer, type Container, type Value } from './value.ts'

/** One step into a container: by key in an object, Map or error; by position in an array or Set. */
export interface Step {
  readonly into: Container['type']
  readonly key: Value
}

export type Path = readonly Step[]

/** One line of a diff. `unseen` is a change somewhere in the part of a container that was cut. */
export type Change = { readonly path: Path } & (
  | { readonly kind: 'changed'; readonly before: Value; readonly after: Value }
  | { readonly kind: 'added'; readonly after: Value }
  | { readonly kind: 'removed'; readonly before: Value }
  | { readonly kind: 'moved'; readonly from: number }
  | { readonly kind: 'unseen' }
)

/** The step from a container to its entry at `index`. */
export function stepTo(container: Container, index: number): Step {
  return { into: container.type, key: container.keys ? (container.keys[index] ?? null) : index }
}

/** Spells out what a patch did, given the values on either side of it. */
export function listChanges(before: Value, after: Value, patch: Patch): Change[] {
  const changes: Change[] = []
  collect(before, after, patch, [], changes)
  return changes
}

function collect(before: Value, after: Value, patch: Patch, path: Path, changes: Change[]): void {
  if ('to' in patch || !isContainer(before) || !isContainer(after)) {
    changes.push({ kind: 'changed', path, before, after })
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
  if (changes.length === count && (before.cut ?? after.cut)) changes.push({ kind: 'unseen', path })
}
