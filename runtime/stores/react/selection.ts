import type { Store, StoreSnapshot } from '../store.ts'

/** What one selector makes of one store. */
export interface Selection {
  /** Runs the selector at most once per change, so one that builds a new object cannot make React loop. */
  readonly read: () => unknown
  /** What `read` last gave. */
  latest: unknown
}

/** Reads through snapshots, which the observer does not count as reads by the app. */
export function createSelection<T>(
  store: Store<T> | null | undefined,
  selector: ((value: T) => unknown) | undefined,
): Selection {
  if (store && typeof store.getSnapshot !== 'function') {
    throw new TypeError('useStoreValue needs a store, as given by createStore or useStore.')
  }
  let source: StoreSnapshot<T> | undefined
  const selection: Selection = {
    latest: undefined,
    read() {
      const snapshot = store?.getSnapshot()
      if (snapshot && snapshot !== source) {
        selection.latest = selector ? selector(snapshot.value) : snapshot.value
        source = snapshot
      }
      return selection.latest
    },
  }
  return selection
}
