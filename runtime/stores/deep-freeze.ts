import { warnOnce } from '../errors.ts'
import { plainArrays } from '../observer/plain-arrays.ts'
import { prototypeOf } from '../realms.ts'

const FOREIGN_COLLECTION =
  'A store holds a Map or Set from another realm, such as a frame, or structuredClone under Jest. ' +
  'update() cannot see a change in it. Store a copy: new Map(map) or new Set(set).'

// `Object.isFrozen` cannot stand in for this: the app may have frozen an object but not what it holds.
const visited = /* @__PURE__ */ new WeakSet<object>()

/**
 * Freezes the plain objects, arrays, Maps and Sets in a value. It runs no getter, does not enter class
 * instances, DOM nodes, React elements or ref objects, and skips what an earlier call has frozen.
 */
export function deepFreeze(root: unknown): void {
  const pending: object[] = []
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || visited.has(value)) return
    visited.add(value)
    pending.push(value)
  }
  visit(root)
  for (let value = pending.pop(); value; value = pending.pop()) {
    try {
      freezeOne(value, visit)
    } catch {
      // A proxy or a module namespace may refuse. Freezing is only an aid, so the write goes on.
    }
  }
}

export function wasStored(value: object): boolean {
  return visited.has(value)
}

function freezeOne(value: object, visit: (child: unknown) => void): void {
  const prototype = prototypeOf(value)
  if (prototype === Array.prototype) {
    const { length } = value as unknown[]
    let isPlain = !Object.hasOwn(value, Symbol.iterator)
    for (let index = 0; index < length; index++) {
      const descriptor = Object.getOwnPropertyDescriptor(value, index)
      isPlain &&= descriptor?.writable !== undefined
      visit(descriptor?.value)
    }
    Object.freeze(value)
    if (isPlain) plainArrays.add(value)
  } else if (prototype === Map.prototype || prototype === Set.prototype) {
    if (!(value instanceof Object)) return warnOnce(deepFreeze, FOREIGN_COLLECTION)
    for (const entry of (value as Map<unknown, unknown> | Set<unknown>).entries()) entry.forEach(visit)
    for (const method of [prototype === Map.prototype ? 'set' : 'add', 'delete', 'clear'])
      Reflect.defineProperty(value, method, { value: refuseChange })
    for (const method of ['getOrInsert', 'getOrInsertComputed']) {
      if (method in value) Reflect.defineProperty(value, method, { value: getOrRefuse })
    }
  } else if ((prototype === Object.prototype || prototype === null) && !Object.hasOwn(value, '$$typeof')) {
    const keys = Reflect.ownKeys(value)
    // React writes to a ref object, and the app to what it holds.
    if (keys.length === 1 && keys[0] === 'current') return
    for (const key of keys) visit(Object.getOwnPropertyDescriptor(value, key)?.value)
  } else {
    return
  }
  Object.freeze(value)
}

function getOrRefuse(this: Map<unknown, unknown>, key: unknown): unknown {
  return this.has(key) ? this.get(key) : refuseChange()
}

function refuseChange(): never {
  throw new TypeError('This Map or Set belongs to a store and is frozen. Change it inside store.update().')
}
