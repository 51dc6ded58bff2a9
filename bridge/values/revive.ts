import { followLink } from './links.ts'
import { isContainer, type Container, type Leaf, type Value } from './value.ts'

/** Builds a real value from its description. Throws, naming the part, if that would not be a true copy. */
export function revive(root: Value): unknown {
  const built = new Map<Container, object>()
  const unfilled: [Container, object][] = []
  const build = (part: Value): unknown => {
    const value = followLink(root, part)
    if (typeof value !== 'object' || value === null) return value
    if (value.cut) throw new TypeError('a value that was cut cannot be rebuilt')
    if (!isContainer(value)) return reviveLeaf(value)
    let target = built.get(value)
    if (!target) {
      target = createEmpty(value)
      if (value.id !== undefined) built.set(value, target)
      unfilled.push([value, target])
    }
    return target
  }
  const result = build(root)
  // The list grows on the way. Links can lead further than the call stack goes.
  for (const [container, target] of unfilled) fill(target, container, build)
  return result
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

function createEmpty({ type, name, items }: Container): object {
  if (type === 'error') return new Error()
  if (name !== undefined) throw new TypeError(`an instance of ${name} cannot be rebuilt from its description`)
  if (type === 'array') return Object.assign([], { length: items.length })
  if (type === 'object') return {}
  return type === 'map' ? new Map() : new Set()
}

function fill(target: object, { type, keys = [], items }: Container, build: (part: Value) => unknown): void {
  items.forEach((item, index) => {
    const key = keys[index] ?? null
    if (target instanceof Set) target.add(build(item))
    else if (target instanceof Map) target.set(build(key), build(item))
    else if (Array.isArray(target)) {
      if (typeof item !== 'object' || item?.type !== 'hole') target[index] = build(item)
    } else {
      if (typeof key !== 'string')
        throw new TypeError('an object with a key that is not a string cannot be rebuilt')
      const enumerable = type === 'object' || !['name', 'message', 'stack', 'cause'].includes(key)
      // Defining a property, unlike assigning it, treats `__proto__` as any other key.
      Object.defineProperty(target, key, {
        value: build(item),
        enumerable,
        writable: true,
        configurable: true,
      })
    }
  })
}
