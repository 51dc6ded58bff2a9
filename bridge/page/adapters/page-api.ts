import { Connection } from './connection.ts'
import { hasListedStores } from './library-store.ts'
import { createEnhancer, type Enhancer } from './redux-enhancer.ts'
import { isFunction, isObject } from './shapes.ts'
import { warnOnce } from './warn-once.ts'

const EXTENSION = '__REDUX_DEVTOOLS_EXTENSION__'
const COMPOSE = '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__'
/** Under this key, a copy of Actionscope offers its `HandOver` to a later one. Copies of any version must agree on it. */
const HAND_OVER = Symbol.for('actionscope.handOver')

type Method = (...args: unknown[]) => unknown

/** The two globals, as some tool defines them. */
interface Globals {
  extension: unknown
  compose: unknown
}

/** Makes a copy pass all later calls on to `next`. Gives the globals of the other tool, if there is one. */
type HandOver = (next: Globals) => Globals

/**
 * Defines the globals of Redux DevTools, to which Redux, zustand, Jotai and Valtio report.
 *
 * - The real extension gets every call too, whether it defined them before or does so later.
 * - A later copy of Actionscope takes over, also from libraries that have already read the globals. This copy keeps
 *   the stores that it has, and calls `disconnect` if it has none.
 * - `onUse` is called before each store that this copy serves.
 * - Redux Toolkit and `@redux-devtools/extension` read the globals as they load, and zustand when a store is made.
 */
export function servePageApi(target: object, disconnect: () => void, onUse?: () => void): void {
  let other: Globals = { extension: Reflect.get(target, EXTENSION), compose: Reflect.get(target, COMPOSE) }
  let successor: Globals | undefined

  const extension = (options?: unknown): unknown => {
    if (successor) return call(successor.extension, options)
    onUse?.()
    return createEnhancer(options, (innermost) => chain([innermost, call(other.extension, copyOf(options))]))
  }
  const composeWith = (options: unknown, enhancers: unknown[]): unknown => {
    if (successor) return call(call(successor.compose, options ?? {}), ...enhancers)
    onUse?.()
    return createEnhancer(options, (innermost) => {
      const theirs = call(call(other.compose, copyOf(options) ?? {}), ...enhancers, innermost)
      return chain(theirs ? [theirs] : [...enhancers, innermost])
    })
  }
  const compose = (...args: unknown[]): unknown =>
    args.length === 1 && isObject(args[0])
      ? (...enhancers: unknown[]) => composeWith(args[0], enhancers)
      : composeWith(undefined, args)

  /** For `send` with no connection, by the name in its options. */
  const senders = new Map<unknown, Connection>()
  const methods: Record<string, Method> = {
    connect(options) {
      onUse?.()
      return connect(options, callMethod(other.extension, 'connect', copyOf(options)))
    },
    send(action, state, options, ...rest) {
      onUse?.()
      const name = isObject(options) ? options.name : undefined
      const sender = senders.get(name) ?? new Connection(options)
      senders.set(name, sender)
      sender.send(action, state)
      return callMethod(other.extension, 'send', action, state, copyOf(options), ...rest)
    },
  }
  // `disconnect` cuts nothing here: one client calls it as it unmounts, and the others go on.
  for (const name of ['connect', 'send', 'disconnect', 'listen', 'open', 'notifyErrors']) {
    const own = methods[name] ?? ((...args) => callMethod(other.extension, name, ...args))
    const method: Method = (...args) =>
      successor ? callMethod(successor.extension, name, ...args) : own(...args)
    // The real extension assigns its global, and then reads it back to attach its methods.
    defineAccessor(extension, name, method, (theirs) => {
      if (typeof other.extension === 'function') Reflect.set(other.extension, name, theirs)
    })
  }

  const handOver: HandOver = (next) => {
    successor = next
    if (!hasListedStores()) disconnect()
    return other
  }
  Object.defineProperty(extension, HAND_OVER, { value: handOver })
  other = (callMethod(other.extension, HAND_OVER, { extension, compose }) as Globals | undefined) ?? other

  // An app may put back what it has read.
  defineAccessor(
    target,
    EXTENSION,
    extension,
    (theirs) => (other.extension = theirs === extension ? other.extension : theirs),
  )
  defineAccessor(
    target,
    COMPOSE,
    compose,
    (theirs) => (other.compose = theirs === compose ? other.compose : theirs),
  )
}

/** What `connect()` gives. `theirs` is the other tool's connection. The methods work unbound. */
function connect(options: unknown, theirs: unknown): Record<string, Method> {
  const connection = new Connection(options)
  return {
    init(state, ...rest) {
      connection.init(state)
      if (!connection.isAnswering) callMethod(theirs, 'init', state, ...rest)
    },
    send(action, state) {
      connection.send(action, state)
      if (!connection.isAnswering) callMethod(theirs, 'send', action, state)
    },
    subscribe(listener) {
      if (!isFunction(listener)) {
        warnOnce('subscribe() was ignored, because its listener is not a function.')
        return () => undefined
      }
      const leave = connection.subscribe(listener)
      const leaveTheirs = callMethod(theirs, 'subscribe', (message: unknown) => {
        listener(message)
        // A client does not report the jump that the other tool asked for.
        connection.refresh()
      })
      return () => {
        leave()
        call(leaveTheirs)
      }
    },
    unsubscribe() {
      connection.unsubscribe()
      callMethod(theirs, 'unsubscribe')
    },
    error: (...args) => callMethod(theirs, 'error', ...args),
  }
}

/** Joins enhancers as Redux's `compose` does, the first outermost. */
function chain(enhancers: readonly unknown[]): Enhancer {
  if (enhancers.some((enhancer) => enhancer !== undefined && typeof enhancer !== 'function'))
    warnOnce('an enhancer that is not a function was ignored.')
  const functions = enhancers.filter((enhancer) => typeof enhancer === 'function') as Enhancer[]
  return (createStore) => functions.reduceRight((inner, enhancer) => enhancer(inner), createStore)
}

function defineAccessor(owner: object, key: string, value: unknown, set: (value: unknown) => unknown): void {
  if (!Reflect.defineProperty(owner, key, { get: () => value, set, configurable: true, enumerable: true }))
    warnOnce(`${key} cannot be defined, so the stores of other libraries are not shown.`)
}

/** The real extension changes the options that it is given. */
function copyOf(options: unknown): unknown {
  return isObject(options) ? { ...options } : options
}

function call(method: unknown, ...args: unknown[]): unknown {
  return isFunction(method) ? method(...args) : undefined
}

function callMethod(owner: unknown, name: PropertyKey, ...args: unknown[]): unknown {
  const method: unknown = Reflect.get(Object(owner) as object, name)
  return isFunction(method) ? method.apply(owner, args) : undefined
}
