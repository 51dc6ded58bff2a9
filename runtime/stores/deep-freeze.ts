import { warnOnce } from '../errors.ts'
import { isPlainArray, plainArrays } from '../observer/plain-arrays.ts'
import { prototypeOf } from '../realms.ts'
import { visitChanges } from './draft-changes.ts'

const FOREIGN_COLLECTION =
  'A store holds a Map or Set from another realm, such as a frame, or structuredClone under Jest. ' +
  'update() cannot see a change in it. Store a copy: new Map(map) or new Set(set).'

// `Object.isFrozen` cannot stand in for this: the app may have frozen an object but not what it holds.
const visited = /* @__PURE__ */ new WeakSet<object>()
/** Those of them whose copy may hold what nothing has frozen: they have a getter, or were not entered. */
const withUnfrozen = /* @__PURE__ */ new WeakSet<object>()

/** Takes a value, and the key under which its container has it. */
type Visit = (child: unknown, key?: PropertyKey) => void

/**
 * Freezes the plain objects, arrays, Maps and Sets in a value. It runs no getter, does not enter class
 * instances, DOM nodes, React elements or ref objects, and skips what an earlier call has frozen. The value that
 * it replaces, if there is one, makes it quicker to tell which items of an array are new.
 */
export function deepFreeze(root: unknown, replaced?: unknown): void {
  // Two lists, not one of pairs: after a large first value, V8 would allocate each pair as long-lived, and
  // then hold on to every array that was written until its next full collection.
  const pending: object[] = []
  const pendingEarlier: unknown[] = []
  let earlier = replaced
  const visit: Visit = (value, key) => {
    if (typeof value !== 'object' || value === null || visited.has(value)) return
    visited.add(value)
    pending.push(value)
    pendingEarlier.push(key === undefined ? earlier : entryOf(earlier, key))
  }
  visit(root)
  for (let next = pending.pop(); next; next = pending.pop()) {
    earlier = pendingEarlier.pop()
    try {
      freezeOne(next, earlier, visit)
    } catch {
      // A proxy or a module namespace may refuse. Freezing is only an aid, so the write goes on.
    }
  }
}

export function wasStored(value: object): boolean {
  return visited.has(value)
}

/** Whether all that a copy of this object would hold is frozen already. */
export function hasFrozenEntries(value: object): boolean {
  return visited.has(value) && Object.isFrozen(value) && !withUnfrozen.has(value)
}

function freezeOne(value: object, earlier: unknown, visit: Visit): void {
  const visitKey = (key: PropertyKey): void => {
    const descriptor = Object.getOwnPropertyDescriptor(value, key)
    if (descriptor?.get) withUnfrozen.add(value)
    visit(descriptor?.value, key)
  }
  const prototype = prototypeOf(value)
  if (prototype === Array.prototype) {
    Object.freeze(value)
    if (visitChanges(value, visit)) plainArrays.add(value)
    else if (isPlainArray(value)) visitNewItems(value, earlier, visit)
    else for (let index = 0; index < (value as unknown[]).length; index++) visitKey(index)
  } else if (prototype === Map.prototype || prototype === Set.prototype) {
    if (!(value instanceof Object)) return warnOnce(deepFreeze, FOREIGN_COLLECTION)
    if (!visitChanges(value, visit))
      (value as Map<unknown, unknown>).forEach((item, key) => (visit(key), visit(item)))
    for (const method of [prototype === Map.prototype ? 'set' : 'add', 'delete', 'clear'])
      Reflect.defineProperty(value, method, { value: refuseChange })
    for (const method of ['getOrInsert', 'getOrInsertComputed']) {
      if (method in value) Reflect.defineProperty(value, method, { value: getOrRefuse })
    }
  } else if ((prototype === Object.prototype || prototype === null) && !belongsToReact(value)) {
    if (!visitChanges(value, visit)) Reflect.ownKeys(value).forEach(visitKey)
  } else {
    withUnfrozen.add(value)
    return
  }
  Object.freeze(value)
}

/** An element or a ref object. React writes to a ref object, and the app to what it holds. */
function belongsToReact(value: object): boolean {
  return (
    Object.hasOwn(value, '$$typeof') ||
    (Object.hasOwn(value, 'current') && Reflect.ownKeys(value).length === 1)
  )
}

/** Skips the ends that the earlier array had too. Comparing an item takes a tenth of the time of looking it up. */
function visitNewItems(items: readonly unknown[], earlier: unknown, visit: Visit): void {
  const known =
    plainArrays.has(earlier as object) && visited.has(earlier as object) ? (earlier as unknown[]) : []
  const shift = known.length - items.length
  const shared = Math.min(known.length, items.length)
  let [from, to] = [0, items.length]
  while (from < shared && items[from] === known[from]) from++
  while (to > from && to + shift > 0 && items[to - 1] === known[to - 1 + shift]) to--
  for (let index = from; index < to; index++) visit(items[index], index)
}

function entryOf(container: unknown, key: PropertyKey): unknown {
  try {
    return container ? Object.getOwnPropertyDescriptor(container, key)?.value : undefined
  } catch {
    // It is a proxy that has been revoked since.
    return undefined
  }
}

function getOrRefuse(this: Map<unknown, unknown>, key: unknown): unknown {
  return this.has(key) ? this.get(key) : refuseChange()
}

function refuseChange(): never {
  throw new TypeError('This Map or Set belongs to a store and is frozen. Change it inside store.update().')
}
