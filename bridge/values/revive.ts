import { isContainer, type Container, type Leaf, type Value } from './value.ts'

/** Builds a real value from its description. Throws, naming the part, if that would not be a true copy. */
export function revive(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (value.cut) throw new TypeError('a value that was cut cannot be rebuilt')
  return isContainer(value) ? reviveContainer(value) : reviveLeaf(value)
}

function reviveLeaf({ type, text, name }: Leaf): unknown {
  switch (type) {
    case 'undefined':
      return undefined
    case 'number':
      return Number(text)
    case 'bigint':
      return BigInt(text.slice(0, -1))
    case 'date':
      return new Date(text)
    case 'url':
      return new URL(text)
    case 'regexp': {
      const end = text.lastIndexOf('/')
      return new RegExp(text.slice(1, end), text.slice(end + 1))
    }
    default:
      throw new TypeError(`${name ?? text} cannot be rebuilt from its description`)
  }
}

function reviveContainer({ type, name, keys = [], items }: Container): unknown {
  if (name !== undefined && type !== 'error') {
    throw new TypeError(`an instance of ${name} cannot be rebuilt from its description`)
  }
  if (type === 'set') return new Set(items.map(revive))
  if (type === 'array') {
    const array: unknown[] = []
    array.length = items.length
    items.forEach((item, index) => {
      if (typeof item !== 'object' || item?.type !== 'hole') array[index] = revive(item)
    })
    return array
  }
  const entries = items.map((item, index): [unknown, unknown] => [revive(keys[index] ?? null), revive(item)])
  if (type === 'map') return new Map(entries)

  // Defining a property, unlike assigning it, treats `__proto__` as any other key.
  const target = type === 'error' ? new Error() : {}
  for (const [key, item] of entries) {
    if (typeof key !== 'string')
      throw new TypeError('an object with a key that is not a string cannot be rebuilt')
    const enumerable = type === 'object' || !['name', 'message', 'stack', 'cause'].includes(key)
    Object.defineProperty(target, key, { value: item, enumerable, writable: true, configurable: true })
  }
  return target
}
