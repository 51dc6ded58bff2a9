import { classOf } from './class-of.ts'

/** A handler may change its payload, and a step must stay as it was. What is not plain data is shared. */
export function copyPayload(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (copies.has(value)) return copies.get(value)
  const keep = <Copy>(copy: Copy): Copy => {
    copies.set(value, copy)
    return copy
  }

  // An instance of the app's own class has a constructor of another name.
  const name = classOf(value)
  switch (Reflect.getPrototypeOf(value)?.constructor?.name === name && name) {
    case 'Date':
      return keep(new Date(value as Date))
    case 'Map': {
      const map = keep(new Map<unknown, unknown>())
      for (const [key, item] of value as Map<unknown, unknown>) map.set(key, copyPayload(item, copies))
      return map
    }
    case 'Set': {
      const set = keep(new Set<unknown>())
      for (const item of value as Set<unknown>) set.add(copyPayload(item, copies))
      return set
    }
    case 'Array':
    case 'Object': {
      const copy = keep(Array.isArray(value) ? value.slice() : { ...value })
      for (const [key, item] of Object.entries(copy))
        Reflect.defineProperty(copy, key, { value: copyPayload(item, copies) })
      return copy
    }
    default:
      return value
  }
}
