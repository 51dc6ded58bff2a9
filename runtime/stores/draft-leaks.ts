import { isDraft } from 'immer'
import { hasGetter } from '../observer/plain-arrays.ts'
import { isInstance, isNode } from '../realms.ts'
import { wasStored } from './deep-freeze.ts'
import { visitChanges } from './draft-changes.ts'

/** What earlier searches have found free of drafts, so that a class instance is entered only once. */
const clean = /* @__PURE__ */ new WeakSet<object>()
let runningUpdaters = 0

/** Marks an updater as running while `update` does: a `setValue` of any store may then be given a draft. */
export function whileUpdating<T>(update: () => T): T {
  runningUpdaters++
  try {
    return update()
  } finally {
    runningUpdaters--
  }
}

/** Throws if a write would keep a draft where Immer does not look for one. For development. */
export function checkNoDraft(owner: string, value: unknown, via: 'set' | 'update'): void {
  if (via === 'set' && runningUpdaters === 0) return
  const found = new Set<object>()
  const searched: object[] = []
  const visit = (part: unknown): void => {
    if (typeof part === 'object' && part !== null && !wasStored(part) && !clean.has(part)) found.add(part)
  }
  visit(value)
  for (const part of found) {
    if (visitChanges(part, visit)) continue
    if (isRevoked(part) || isLiveDraft(part)) {
      throw new TypeError(
        `${owner}: the new value holds a draft, which stops working when its updater returns. A class instance, ` +
          `a Map's key, a frozen object and another store cannot keep one. Take that part from getValue() instead. ` +
          `If a Map has an object under the key undefined, use another key, such as null.`,
      )
    }
    searched.push(part)
    try {
      visitChildren(part, visit)
    } catch {
      // A proxy may refuse. The search is only an aid, so the write goes on.
    }
  }
  for (const part of searched) clean.add(part)
}

function visitChildren(part: object, visit: (child: unknown) => void): void {
  if (Array.isArray(part)) {
    for (let index = 0; index < part.length; index++) if (!hasGetter(part, index)) visit(part[index])
  } else if (isInstance(part, Map) || isInstance(part, Set)) {
    for (const entry of part.entries()) entry.forEach(visit)
  } else if (!isNode(part) && !ArrayBuffer.isView(part) && part !== globalThis) {
    // The other fields of a React element lead to React's whole tree.
    for (const key of Object.hasOwn(part, '$$typeof') ? ['props'] : Reflect.ownKeys(part))
      visit(Object.getOwnPropertyDescriptor(part, key)?.value)
  }
}

function isRevoked(part: object): boolean {
  return tryIsArray(part) === undefined
}

/** `Array.isArray` throws only for a revoked proxy. Its result is returned, or a bundler would drop the call. */
function tryIsArray(part: object): boolean | undefined {
  try {
    return Array.isArray(part)
  } catch {
    return undefined
  }
}

/** Also true for the draft of a Map or Set after its updater has returned, as that is no proxy. */
function isLiveDraft(part: object): boolean {
  try {
    // The second test tells a draft from a proxy that answers every key.
    return isDraft(part) && !Reflect.get(part, Symbol())
  } catch {
    return false
  }
}
