import { isInstance } from '../realms.ts'
import { markServed } from './source.ts'
import { createOwnedStore, type OwnedStore } from './store.ts'

/** Where and how a value is kept. */
export interface PersistOptions<T> {
  /** `localStorage` by default. */
  readonly storage?: Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> | undefined
  /** JSON by default. */
  readonly serialize?: ((value: T) => string) | undefined
  /** `JSON.parse` by default. Throw to refuse the text. */
  readonly deserialize?: ((text: string) => T) | undefined
}

/** A store that saves each change, with what only its owner may use. */
export interface PersistedStore<T> extends OwnedStore<T> {
  /** Takes up what other tabs and other stores save under the key, until the returned function is called. */
  readonly follow: () => () => void
}

/** A tab gets no `storage` event for its own writes, so its stores tell each other. */
const followers = /* @__PURE__ */ new Set<(change: { key: string | null }) => void>()

/** Creates a persisted store that no observer sees until its owner attaches it. A server uses no storage. */
export function createPersistedStore<T>(
  key: string,
  initialValue: T,
  { storage, serialize = toJson, deserialize = JSON.parse }: PersistOptions<T>,
): PersistedStore<T> {
  const owned = createOwnedStore(key, initialValue)
  const { store } = owned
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
    const { value } = store.getSnapshot()
    if (Object.is(value, knownValue)) return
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

  function reload(change: { key: string | null }): void {
    if ((change.key ?? key) === key) attempt(load, 'the stored text could not be read, and is kept.')
  }

  if (process.env.NODE_ENV !== 'production') {
    // A value that the panel puts back for a look at the past must not replace the one in storage.
    for (const subject of owned.subjects) {
      Object.assign(subject, { restore: (past: T) => owned.reset((knownValue = past)) })
    }
  }

  if (typeof window !== 'undefined') {
    markServed(store)
    // This render may be repeated or thrown away, so a failure is left for `follow` to report.
    attempt(load)
    store.subscribe(() => attempt(save, 'the value could not be saved.'))
  }

  return {
    ...owned,
    follow() {
      reload({ key })
      followers.add(reload)
      // React Native's window has no events.
      window.addEventListener?.('storage', reload)
      return () => {
        followers.delete(reload)
        window.removeEventListener?.('storage', reload)
      }
    },
  }
}

function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    if (isInstance(part, Map) || isInstance(part, Set)) {
      throw new TypeError('JSON would empty a Map or Set. Pass serialize and deserialize.')
    }
    return part
  })
}
