import type { Selection } from './selection.ts'
import type { Source } from './source.ts'

/** Stands between a source and a component, and passes on only the changes that may concern the component. */
export interface SelectionWatcher<T, R> {
  readonly subscribe: Source<T>['subscribe']
  /** Tells it what the component shows now, and which selection gave that. */
  readonly commit: (selection: Selection<T, R>, shown: R) => void
}

/**
 * Every subscriber is asked on every change, and nearly all select what they show already. In a long list the cost
 * of that is the memory it touches, so the check reads one closure and writes nothing. React's own check goes
 * through several objects more.
 */
export function createSelectionWatcher<T, R>(source: Source<T>): SelectionWatcher<T, R> {
  let selection: Selection<T, R> | undefined
  let selector: ((value: T) => R) | undefined
  let shown: R

  return {
    subscribe: (listener) =>
      source.subscribe(() => {
        try {
          if (selector) {
            const snapshot = source.getSnapshot()
            const value = selector(snapshot.value)
            if (Object.is(value, shown)) return
            selection?.take(snapshot, value)
          }
        } catch {
          // React runs the selector again, and throws where an error boundary can catch it.
        }
        listener()
      }),
    commit(committed, value) {
      selection = committed
      selector = committed.selector
      shown = value
    },
  }
}
