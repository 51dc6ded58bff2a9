import { type Immer, isDraft, original } from 'immer'

type Methods = Record<string, (...args: unknown[]) => unknown>

/**
 * Immer's drafts of a Set and a Map are empty subclasses, so a method that they only inherit sees no members. This
 * adds those that the engine has and Immer lacks: `union` and its relatives, and the two `getOrInsert` methods.
 * An app that uses the same copy of Immer gains them too.
 */
export function addCollectionMethods(immer: Immer): void {
  for (const sample of [new Set(), new Map()]) {
    const methods = Object.getPrototypeOf(immer.createDraft(sample)) as Methods
    for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(sample))) {
      if (Object.hasOwn(methods, name)) continue
      methods[name] = function (this: Set<unknown> | Map<unknown, unknown>, first, second) {
        if (this instanceof Set) return combine(this, name, first)
        // On an empty Map, the engine's own method gives the value to insert.
        if (!this.has(first)) this.set(first, (new Map() as unknown as Methods)[name]?.(first, second))
        return this.get(first)
      }
    }
  }
}

/** Compares members by the objects behind their drafts. The result holds the drafts, so that they can be changed. */
function combine(draft: Set<unknown>, name: string, other: unknown): unknown {
  const drafts = new Map<unknown, unknown>()
  const originalOf = (member: unknown): unknown => {
    const base = isDraft(member) ? original(member) : member
    drafts.set(base, member)
    return base
  }
  // The draft's own members come last, so that they win where both Sets have one.
  const argument = other instanceof Set ? new Set([...other].map(originalOf)) : other
  const result = (new Set([...draft].map(originalOf)) as unknown as Methods)[name]?.(argument)
  return result instanceof Set
    ? new Set([...result].map((base: unknown) => drafts.get(base) ?? base))
    : result
}
