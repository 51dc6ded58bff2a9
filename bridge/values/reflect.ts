/** Ways to look at an object that run none of the app's getters. A Proxy's traps may still run, and throw. */

/** Stands for an accessor property, whose value is not known. */
export const GETTER = Symbol('getter')
/** Stands for a property that is not there. */
export const HOLE = Symbol('hole')

/** An own property's value, or `GETTER` or `HOLE`. */
export function own(target: object, key: PropertyKey): unknown {
  const descriptor = Reflect.getOwnPropertyDescriptor(target, key)
  if (!descriptor) return HOLE
  return Object.hasOwn(descriptor, 'value') ? descriptor.value : GETTER
}

/** An object and its prototypes, nearest first. A Proxy can make the chain endless, so it is capped. */
function chainOf(start: object): object[] {
  const chain: object[] = []
  for (let link: object | null = start; link && chain.length < 32; link = Reflect.getPrototypeOf(link)) {
    chain.push(link)
  }
  return chain
}

/** Like `own`, along the prototype chain. */
export function inherited(target: object, key: PropertyKey): unknown {
  for (const link of chainOf(target)) {
    const found = own(link, key)
    if (found !== HOLE) return found
  }
  return HOLE
}

/** Runs one of the platform's own getters on `target`. Throws if `target` is not truly of that kind. */
export function builtIn(prototype: object, key: PropertyKey, target: object): unknown {
  const descriptor: { get?: (this: object) => unknown } | undefined = Reflect.getOwnPropertyDescriptor(
    prototype,
    key,
  )
  if (!descriptor?.get) throw new TypeError(`No built-in getter for ${String(key)}`)
  return descriptor.get.call(target)
}

/** A typed array's `length` or `byteLength`. */
export function sizeOfTypedArray(target: object, key: 'length' | 'byteLength'): number {
  return Number(builtIn(Reflect.getPrototypeOf(Uint8Array.prototype) ?? {}, key, target))
}

/** The name of a function or class, or '' if it has none. */
export function nameOf(maker: unknown): string {
  const name = typeof maker === 'function' ? own(maker, 'name') : undefined
  return typeof name === 'string' ? name.slice(0, 200) : ''
}

const accessors = new WeakMap<object, readonly string[]>()

/** The names of the getters that an object has from its classes. */
export function accessorsOf(target: object): readonly string[] {
  const prototype = Reflect.getPrototypeOf(target)
  if (!prototype) return []
  let names = accessors.get(prototype)
  if (!names) {
    const all = chainOf(prototype).flatMap((link) => Object.getOwnPropertyNames(link))
    names = [...new Set(all)].filter((name) => name !== '__proto__' && inherited(prototype, name) === GETTER)
    accessors.set(prototype, names)
  }
  return names
}

const lineages = new WeakMap<object, readonly string[]>()

/** The names of an object's classes, nearest first. Unlike `instanceof`, names hold across frames. */
export function lineageOf(target: object): readonly string[] {
  const prototype = Reflect.getPrototypeOf(target)
  if (!prototype) return []
  let lineage = lineages.get(prototype)
  if (!lineage) {
    lineage = chainOf(prototype)
      .map((link) => nameOf(own(link, 'constructor')))
      .filter((name) => name !== '')
    lineages.set(prototype, lineage)
  }
  return lineage
}
