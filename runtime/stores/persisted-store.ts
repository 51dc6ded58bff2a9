import { warnOnce } from '../errors.ts'
import { unsavedWrites } from '../observer/hub.ts'
import type { StoreUpdater } from './draft.ts'
import { deepEqual } from './equality.ts'
import { isHydrating, keepServerSnapshot } from './source.ts'
import { createOwnedStore, type OwnedStore, type Store } from './store.ts'

/** Where and how a value is kept. */
export interface PersistOptions<T> {
  /** `localStorage` by default. */
  readonly storage?: Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> | undefined
  /**
   * JSON by default. That reports a BigInt, a cycle and a built-in object with no `toJSON`, and saves nothing. With
   * no report, it turns a Date or URL into a string, `NaN` into `null` and an instance of your class into a plain
   * object, and it leaves out functions.
   */
  readonly serialize?: ((value: T) => string) | undefined
  /** `JSON.parse` by default. Throw to refuse the text. Refused text stays in storage until the value changes. */
  readonly deserialize?: ((text: string) => T) | undefined
}

/** A store that saves each change, with what only its owner may use. */
export interface PersistedStore<T> extends OwnedStore<T> {
  /** Loads what other tabs and other stores save under the key, until the returned function is called. */
  readonly connect: () => () => void
}

/** Without a key, any key may have changed. */
interface Change {
  readonly key?: string | null
}

/** A tab gets no `storage` event for its own writes, so its stores tell each other. */
const followers = /* @__PURE__ */ new Set<(change: Change) => void>()

/** Creates a persisted store that no observer sees until its owner attaches it. A server uses no storage. */
export function createPersistedStore<T>(
  key: string,
  initialValue: T,
  { storage, serialize = toJson, deserialize = JSON.parse }: PersistOptions<T>,
): PersistedStore<T> {
  const owned = createOwnedStore(key, initialValue)
  const { store } = owned
  const { getSnapshot, getValue, setValue, update } = store
  // Where storage is blocked, even naming `localStorage` throws.
  const area = (): NonNullable<typeof storage> => storage ?? localStorage
  let knownText: string | null = null
  let knownValue = initialValue

  function load(): void {
    const text = area().getItem(key)
    if (text === knownText) return
    knownValue = text === null ? initialValue : deserialize(text)
    knownText = text
    owned.reset(knownValue)
  }

  function save(): void {
    const { value } = getSnapshot()
    if (Object.is(value, knownValue)) return
    if (process.env.NODE_ENV !== 'production' && unsavedWrites)
      return void unsavedWrites.set(store, () => owned.reset(knownValue))
    knownValue = value
    const text = value === undefined ? null : serialize(value)
    if (text === null) area().removeItem(key)
    else if (typeof text === 'string') area().setItem(key, text)
    else throw new TypeError(`serialize gave ${typeof text}, not a string.`)
    knownText = text
    followers.forEach((follower) => follower({ key }))
  }

  function attempt(work: () => void, failure?: string): void {
    try {
      work()
    } catch (error) {
      if (failure) console.error(`Store "${key}": ${failure}`, error)
    }
  }

  function reload(change: Change): void {
    if ((change.key ?? key) === key) attempt(load, 'the stored text could not be read, and is kept.')
  }

  if (process.env.NODE_ENV !== 'production') {
    // A value that the panel puts back for a look at the past must not replace the one in storage.
    for (const subject of owned.subjects ?? [])
      Object.assign(subject, { restore: (past: T) => owned.reset((knownValue = past)) })
  }

  if (typeof window !== 'undefined') {
    keepServerSnapshot(store)
    // This render may be repeated or thrown away, so a failure is left for `connect` to report.
    attempt(load)
    store.subscribe(() => attempt(save, 'the value could not be saved.'))
    // A write may come before the event that tells of another, and no event comes once the owner has unmounted.
    Object.assign(store, {
      getSnapshot: () => (followers.has(reload) || attempt(load), getSnapshot()),
      getValue: () => (followers.has(reload) || attempt(load), getValue()),
      setValue: (value: T) => (attempt(load), setValue(value)),
      update: (updater: StoreUpdater<T>) => (attempt(load), update(updater)),
    })
    if (process.env.NODE_ENV !== 'production' && !deepEqual(knownValue, initialValue))
      warnOfHydrationWrites(store)
  }

  return {
    ...owned,
    connect() {
      reload({ key })
      followers.add(reload)
      // React Native's window has no events.
      window.addEventListener?.('storage', reload)
      // A page gets no `storage` event while it is in the back-forward cache.
      window.addEventListener?.('pageshow', reload as () => void)
      return () => {
        followers.delete(reload)
        window.removeEventListener?.('storage', reload)
        window.removeEventListener?.('pageshow', reload as () => void)
      }
    },
  }
}

/** The first render must match the server's, so its effects hold the initial value and not the stored one. */
function warnOfHydrationWrites<T>(store: Store<T>): void {
  const { name, setValue } = store
  const message =
    `Store "${name}": setValue replaced the stored value during hydration, when components still hold the ` +
    'initial value. To build on what is stored, use update(fn).'
  Object.assign(store, {
    setValue(value: T) {
      if (isHydrating(store)) warnOnce(store, message)
      setValue(value)
    },
  })
}

/** `JSON.stringify` has called any `toJSON`, such as that of a Date, before a part comes here. */
function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    const kind = typeof part === 'object' && Object.prototype.toString.call(part)
    if (!kind || / (Object|Array|Null)]/.test(kind)) return part
    const advice = process.env.NODE_ENV !== 'production' ? ' Pass serialize and deserialize.' : ''
    throw new TypeError(`JSON would lose ${kind}.${advice}`)
  })
}
