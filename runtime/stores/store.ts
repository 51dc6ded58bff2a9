import { checkFunction } from '../checks.ts'
import { ListenerList } from '../listener-list.ts'
import { attachWithOrigin, observer, setSubject } from '../observer/hub.ts'
import type { FoundAuthor } from '../observer/observer.ts'
import type { StoreSubject, Subject } from '../observer/subjects.ts'
import { isInstance } from '../realms.ts'
import { createDebugLog, type DebugLog } from './debug-log.ts'
import { deepFreeze } from './deep-freeze.ts'
import { applyUpdater, type StoreUpdater } from './draft.ts'
import { forgetChanges } from './draft-changes.ts'
import { checkNoDraft, whileUpdating } from './draft-leaks.ts'
import { keepServerSnapshot } from './source.ts'
import { checkStore, warnOfUpdater } from './store-checks.ts'
import { comparatorFor, type StoreOptions, strategyOf } from './store-options.ts'
import { counterOf } from './subscriber-counter.ts'

/** A store's state at one moment. */
export interface StoreSnapshot<T> {
  readonly value: T
  readonly name: string
  /** When the value last changed, on the `Date.now()` clock. */
  readonly lastUpdate: number
}

/** One immutable value and its listeners. The functions work detached from the store. */
export interface Store<T> {
  readonly name: string
  readonly getValue: () => T
  /** Replaces the value, unless the store's strategy finds the two equal. A function is stored, not called. */
  readonly setValue: (value: T) => void
  /**
   * Writes what the updater makes of a draft of the latest value. The updater must not be async, or write to this
   * store. Immer reads the getters of the objects that it copies or inserts.
   */
  readonly update: (updater: StoreUpdater<T>) => void
  /**
   * The listener runs synchronously after each change. Returns a function that removes it. A listener's error is
   * logged, and the other listeners still run. React's error for a render loop is thrown at the writer.
   */
  readonly subscribe: (listener: () => void) => () => void
  /** The same object until the next change. */
  readonly getSnapshot: () => StoreSnapshot<T>
  readonly getListenerCount: () => number
}

/** A store, with what only its owner may use. */
export interface OwnedStore<T> {
  readonly store: Store<T>
  /** Sets a value without the comparison and the validator. */
  readonly reset: (value: T) => void
  /** `setValue`, for an owner that knows whether the value was made from the latest one. */
  readonly write: (value: T, via: 'set' | 'update') => void
  /** What the owner attaches. Set in development only. */
  subjects?: readonly Subject[]
}

/**
 * Creates a store that stands alone. In development its values are deeply frozen. That runs no getter, and leaves
 * out class instances, DOM nodes, React elements and ref objects (those whose only key is `current`).
 *
 * @example
 * const cart = createStore('cart', { count: 0 })
 * cart.update((draft) => void draft.count++)
 */
export function createStore<T>(name: string, initialValue: T, options?: StoreOptions<NoInfer<T>>): Store<T> {
  if (process.env.NODE_ENV !== 'production') checkStore(name, options)
  const owned = createOwnedStore(name, initialValue, options)
  if (process.env.NODE_ENV !== 'production') owned.subjects?.forEach(attachWithOrigin)
  keepServerSnapshot(owned.store)
  return owned.store
}

/** Creates a store that no observer sees until its owner attaches it. */
export function createOwnedStore<T>(
  name: string,
  value: T,
  options: StoreOptions<T> = {},
  context?: string,
): OwnedStore<T> {
  const label = context === undefined ? `Store "${name}"` : `Store "${name}" of "${context}"`
  const { validator, comparisonOptions } = options
  const isEqual = comparatorFor(strategyOf(options), comparisonOptions)
  const listeners = new ListenerList(label)
  let lastUpdate = Date.now()
  let snapshot: StoreSnapshot<T> | undefined
  let subject: StoreSubject
  let debugLog: DebugLog | undefined

  function commit(next: T, via: 'set' | 'update', author?: FoundAuthor): void {
    if (process.env.NODE_ENV !== 'production') {
      deepFreeze(next, value)
      forgetChanges()
    }
    value = next
    lastUpdate = Date.now()
    snapshot = undefined
    if (process.env.NODE_ENV !== 'production') {
      observer?.storeWritten(subject, next, via, author)
      debugLog?.write('changed', next)
      const onNotified = listeners.size > 0 ? observer?.storeNotifying(subject) : undefined
      try {
        return listeners.notify()
      } finally {
        onNotified?.()
      }
    }
    listeners.notify()
  }

  function write(next: T, via: 'set' | 'update', author?: FoundAuthor): void {
    if (process.env.NODE_ENV !== 'production') {
      checkNoDraft(label, next, via)
      if (via === 'set') warnOfUpdater(store, label, value, next)
    }
    const rejected = validator !== undefined && !accepts(label, validator(next))
    if (!rejected && !isEqual(value, next)) return commit(next, via, author)
    if (process.env.NODE_ENV !== 'production') {
      forgetChanges()
      observer?.storeWriteDropped(subject, next, rejected ? 'rejected' : 'equal', author)
      debugLog?.write(rejected ? 'rejected a value' : 'ignored an equal value', next)
    }
    if (rejected) throw new Error(`${label}: the validator rejected the value.`)
  }

  const store: Store<T> = {
    name,
    getValue() {
      if (process.env.NODE_ENV !== 'production') observer?.storeRead(subject)
      return value
    },
    setValue: (next) =>
      process.env.NODE_ENV !== 'production' ? write(next, 'set', observer?.findAuthor()) : write(next, 'set'),
    update(updater) {
      if (process.env.NODE_ENV !== 'production') checkFunction(label, 'the updater', updater)
      const base = value
      const next =
        process.env.NODE_ENV !== 'production'
          ? observeUpdater(subject, () => applyUpdater(label, base, updater))
          : applyUpdater(label, base, updater)
      if (!Object.is(base, value)) {
        const advice = process.env.NODE_ENV !== 'production' ? ' Change the draft instead.' : ''
        throw new Error(`${label} was written to inside its own updater.${advice}`)
      }
      if (process.env.NODE_ENV !== 'production') write(next, 'update', observer?.findAuthor())
      else write(next, 'update')
    },
    subscribe(listener) {
      const unsubscribe = listeners.subscribe(listener)
      if (process.env.NODE_ENV !== 'production') observer?.storeSubscribed(subject)
      return unsubscribe
    },
    getSnapshot: () => (snapshot ??= { value, name, lastUpdate }),
    getListenerCount: () => listeners.size,
  }

  function reset(next: T): void {
    if (!Object.is(value, next)) commit(next, 'set')
  }

  const owned: OwnedStore<T> = { store, reset, write }
  if (process.env.NODE_ENV !== 'production') {
    deepFreeze(value)
    subject = {
      kind: 'store',
      name,
      context,
      strategy: comparisonOptions?.customComparator ? 'custom' : strategyOf(options),
      description: options.description,
      tags: options.tags,
      version: options.version,
      read: () => value,
      subscribers: () => counterOf(store).list(),
      restore: (past) => commit(past as T, 'set'),
      write: (edited) => write(edited as T, 'set'),
    }
    setSubject(store, subject)
    if (options.debug) debugLog = createDebugLog(label, subject)
    owned.subjects = debugLog ? [subject, debugLog] : [subject]
  }
  return owned
}

/** For development. */
function observeUpdater<T>(subject: StoreSubject, update: () => T): T {
  const onSameValue = observer?.storeUpdating(subject)
  const next = whileUpdating(update)
  if (Object.is(next, subject.read())) onSameValue?.()
  return next
}

/** A promise is truthy, so an async validator would let every value in. */
function accepts(label: string, verdict: unknown): boolean {
  if (isInstance(verdict, Promise)) throw new TypeError(`${label}: a validator must not be async.`)
  return Boolean(verdict)
}

/** Returns the value, or throws an error that names the store if it is `undefined`. `null` passes. */
export function assertStoreValue<T>(value: T | undefined, storeName: string): T {
  if (value === undefined) throw new Error(`Store "${storeName}" has no value: it is undefined.`)
  return value
}
