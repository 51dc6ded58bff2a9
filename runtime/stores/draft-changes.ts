// For development. Immer knows which entries an update changed, but only its private fields tell. Where they have other
// names, as in its minified builds, nothing is noted, and each write looks at all the entries of what it copied.

/** What Immer keeps for each draft. */
export interface DraftState {
  readonly modified_: boolean
  readonly base_: object
  readonly copy_: object | null
  /** The keys that were set or deleted. A change deeper down is not among them. */
  readonly assigned_: ReadonlyMap<unknown, boolean> | undefined
  /** Set by Immer's plugin for array methods, which moves items without noting it. */
  readonly allIndicesReassigned_?: boolean
  readonly parent_: DraftState | undefined
  readonly key_: unknown
}

/** The copies that the last update made, until its write is done. */
let changedKeys: Map<object, unknown[]> | undefined

/** Notes which keys differ in each copy that an update has made of an object that `isKnown` accepts. */
export function noteChanges(drafts: readonly DraftState[], isKnown: (base: object) => boolean): void {
  changedKeys = new Map()
  // A parent comes before its children.
  for (const { modified_, base_, copy_, assigned_, allIndicesReassigned_, parent_, key_ } of drafts) {
    // Immer leaves a draft under a Map's key `undefined`, also one that was only read.
    if ((modified_ || key_ === undefined) && parent_?.copy_) changedKeys.get(parent_.copy_)?.push(key_)
    if (!modified_ || !copy_) continue
    if (!allIndicesReassigned_ && !(base_ instanceof Set) && isKnown(base_))
      changedKeys.set(copy_, assigned_ ? [...assigned_.keys()] : [])
  }
}

export function forgetChanges(): void {
  changedKeys = undefined
}

/** Visits the entries that an update changed in this copy. Returns false, and visits none, if they are not known. */
export function visitChanges(copy: object, visit: (child: unknown) => void): boolean {
  const keys = changedKeys?.get(copy)
  for (const key of keys ?? []) {
    if (copy instanceof Map) {
      if (copy.has(key)) for (const part of [key, copy.get(key)]) visit(part)
    } else if (Object.hasOwn(copy, key as PropertyKey)) {
      visit(Reflect.get(copy, key as PropertyKey))
    }
  }
  return keys !== undefined
}
