import { refuse } from '../checks.ts'
import { isInstance } from '../realms.ts'

/** Keys from the root of a value down: an array, or one string with dots between them. */
export type Path = string | readonly PropertyKey[]

/** The type found at a path; `unknown` where the types cannot tell. */
export type ValueAt<T, P> = P extends `${infer Key}.${infer Rest}`
  ? ValueAt<Child<T, Key>, Rest>
  : P extends '' | readonly []
    ? T
    : P extends string
      ? Child<T, P>
      : P extends readonly [infer Key, ...infer Rest]
        ? ValueAt<Child<T, Key>, Rest>
        : unknown

type Child<T, Key> = T extends null | undefined
  ? undefined
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value | undefined
    : [T, Key] extends [readonly (infer Item)[], number | `${number}`]
      ? Item | undefined
      : Key extends keyof T
        ? T[Key] | (string extends keyof T ? undefined : never)
        : unknown

/** The keys of a path. The empty string is the root. */
export function keysOf(path: Path): readonly PropertyKey[] {
  if (typeof path === 'string') return path ? path.split('.') : []
  const given: unknown = path
  if (process.env.NODE_ENV !== 'production' && !Array.isArray(given))
    refuse('useStorePathSelector', 'the path', 'a dotted string or an array of keys', path)
  return path
}

/** One step down a path, through an object, an array or a Map. */
export function childOf(parent: unknown, key: PropertyKey): unknown {
  return isInstance(parent, Map)
    ? parent.get(key)
    : (parent as Record<PropertyKey, unknown> | undefined)?.[key]
}
