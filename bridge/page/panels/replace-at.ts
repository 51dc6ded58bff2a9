import { diff } from '../../values/diff.ts'
import type { Path } from '../../values/path.ts'
import { GETTER, HOLE, lineageOf, own } from '../../values/reflect.ts'
import type { Value } from '../../values/value.ts'

const MOVED_ON = 'The store no longer has a value there.'

/**
 * A copy of `root` with `next` at `path`, sharing all else. It follows only own data properties and entries, so
 * no path reaches a prototype. `describe` encodes a Map's key, to find the one that the path means.
 */
export function replaceAt(
  root: unknown,
  path: Path,
  next: unknown,
  describe: (key: unknown) => Value,
): unknown {
  const [step, ...rest] = path
  if (!step) return next
  if (typeof root !== 'object' || root === null) throw new Error(MOVED_ON)
  const replaced = (old: unknown): unknown => {
    if (old === GETTER) throw new Error('A value behind a getter cannot be edited.')
    return replaceAt(old, rest, next, describe)
  }

  const { key, into } = step
  const [className = 'Object'] = lineageOf(root)
  if (!['Object', 'Array', 'Map', 'Set'].includes(className)) {
    throw new Error(
      `This is inside an instance of ${className}, which cannot be copied safely. Edit the value that holds it.`,
    )
  }
  if (className.toLowerCase() !== into) throw new Error(MOVED_ON)

  if (into === 'map' || into === 'set') {
    const entries = [...(root as Map<unknown, unknown>).entries()]
    const matches = entries.filter(([other], index) =>
      into === 'set' ? index === key : !diff(describe(other), key),
    )
    const [entry] = matches
    if (!entry) throw new Error(MOVED_ON)
    if (matches.length > 1)
      throw new Error('Several keys of this Map read the same, so it is not known which is meant.')
    entry[1] = replaced(entry[1])
    return into === 'map' ? new Map(entries) : new Set(entries.map(([, item]) => item))
  }

  if (typeof key !== (into === 'array' ? 'number' : 'string'))
    throw new Error('A value under this key cannot be edited.')
  const name = key as number | string
  const old = own(root, name)
  if (old === HOLE) throw new Error(MOVED_ON)
  const copy: object = Array.isArray(root) ? [] : (Object.create(Reflect.getPrototypeOf(root)) as object)
  for (const property of Reflect.ownKeys(root)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(root, property) ?? {}
    // The original may be frozen.
    if ('value' in descriptor) descriptor.writable = true
    if (Array.isArray(root) && property === 'length') Reflect.defineProperty(copy, property, descriptor)
    else Reflect.defineProperty(copy, property, { ...descriptor, configurable: true })
  }
  return Object.defineProperty(copy, name, { value: replaced(old) })
}
