// What is particular to zustand's `devtools` middleware.
import type { FoundAuthor } from '../../../runtime/observer/observer.ts'
import { isObject } from './shapes.ts'

/** What zustand calls a write that the app did not name: `anonymous`, or a line of a stack. */
const UNNAMED = /^anonymous$|\.setState$|^(Object|Proxy|Module)\.|^at .*:\d+|^\S*<\S*$|<anonymous>|\[as /
/** The functions of zustand's middleware. In a bundle, only their names tell them from the app's. */
const SETTER = /^(set|setState|configResult)$/

/** Makes zustand call `init` with the state that it has now. */
export const ASK_FOR_STATE = { type: 'DISPATCH', payload: { type: 'COMMIT' } }

/** Makes zustand merge these very objects into its state. A jump would carry only JSON. */
export function mergeMessage(state: unknown): object {
  return {
    type: 'DISPATCH',
    payload: { type: 'IMPORT_STATE', nextLiftedState: { computedStates: [{ state }] } },
  }
}

/** Names an unnamed write after the app's function that made it. `stores` are the keys of a shared connection. */
export function nameWrite(type: string, stores: readonly string[], author: FoundAuthor | undefined): string {
  const store = stores.find((key) => type.startsWith(`${key}/`))
  const prefix = store === undefined ? '' : `${store}/`
  if (!UNNAMED.test(type.slice(prefix.length))) return type
  const calls = author?.stack?.calls ?? []
  // The middleware's `setState` is what calls `send`. It has no name in V8.
  const isSend = calls.map(({ served }) => served.name === 'send')
  const setter = isSend.findIndex((send, index) => !send && isSend[index - 1])
  const caller = calls
    .slice(setter < 0 ? calls.length : setter + 1)
    .find(({ served: { name }, dependency }) => dependency === undefined && name && !SETTER.test(name))
  return prefix + (caller?.served.name ?? 'anonymous')
}

/** Whether merging either state into the other gives exactly that state. A shared connection holds one in each key. */
export function canMerge(a: unknown, b: unknown, isShared: boolean): boolean {
  if (!haveSameKeys(a, b)) return false
  return (
    !isShared || Object.entries(a).every(([key, state]) => haveSameKeys(state, Reflect.get(b as object, key)))
  )
}

export function isShallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  return (
    haveSameKeys(a, b) &&
    Reflect.ownKeys(a).every((key) => Object.is(Reflect.get(a, key), Reflect.get(b as object, key)))
  )
}

function haveSameKeys(a: unknown, b: unknown): a is object {
  if (!isPlain(a) || !isPlain(b)) return false
  const keys = Reflect.ownKeys(a)
  return keys.length === Reflect.ownKeys(b).length && keys.every((key) => Object.hasOwn(b, key))
}

function isPlain(value: unknown): value is object {
  return isObject(value) && Reflect.getPrototypeOf(value) === Object.prototype
}
