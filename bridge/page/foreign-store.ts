import { attachWithOrigin, detach, observer } from '../../runtime/observer/hub.ts'
import type { StoreSubject } from '../../runtime/observer/subjects.ts'
import { adoptStore } from './adapters/library-store.ts'
import { once } from './once.ts'

/** A store of another library, such as zustand or Redux. */
export interface InspectableStore {
  getState(): unknown
  subscribe(listener: () => void): (() => void) | { unsubscribe(): void }
  /** Called as zustand's is, with `true` to replace the state. With none, the store is read-only in the panel. */
  setState?(state: never, replace: true): void
}

/** Options of `inspectStore()`. */
export interface InspectStoreOptions {
  /** What the panel calls the store. */
  readonly name: string
}

/** Makes another library's store a subject, until the returned function is called. */
export function attachForeignStore(store: InspectableStore, options: InspectStoreOptions): () => void {
  if (typeof store?.getState !== 'function' || typeof store.subscribe !== 'function') {
    throw new TypeError(
      'inspectStore: the store needs getState and subscribe. A store of actionscope shows up without this call.',
    )
  }
  if (typeof options?.name !== 'string' || options.name === '')
    throw new TypeError('inspectStore: give it a name, as in { name: "cart" }.')

  if (adoptStore(store, options.name)) return () => undefined

  let value = store.getState()
  const set = store.setState && ((next: unknown): void => store.setState?.(next as never, true))
  const subject: StoreSubject = {
    kind: 'store',
    name: options.name,
    strategy: 'set by its own library',
    read: () => value,
    restore: set,
    write: set,
  }
  attachWithOrigin(subject)

  const subscription = store.subscribe(() => {
    // Redux tells its listeners after every action, whether or not the state changed.
    const next = store.getState()
    if (Object.is(next, value)) return
    value = next
    observer?.storeWritten(subject, next, 'update')
  })
  return once(() => {
    if (typeof subscription === 'function') subscription()
    else subscription.unsubscribe()
    detach(subject)
  })
}
