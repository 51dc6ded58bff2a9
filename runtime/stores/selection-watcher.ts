import type { Selection } from './selection.ts'
import type { Source } from './source.ts'

/** Stands between a source and a component, and passes on only the changes that may concern the component. */
export interface SelectionWatcher<T, R> {
  readonly subscribe: Source<T>['subscribe']
  /** Tells it what the component shows now, and which selection gave that. */
  readonly commit: (selection: Selection<T, R>, shown: R) => void
  /** The error of a render loop that nothing else has ended. The component must throw it. */
  failure?: unknown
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
  let loopError: unknown

  const watcher: SelectionWatcher<T, R> = {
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
        try {
          listener()
        } catch (error) {
          // React ends a render loop by throwing at the writer, and then counts from zero. If it comes to that again,
          // the writer has caught the error, as a dispatch does, and only a render that throws can end the loop.
          watcher.failure = loopError
          loopError = error
          // React threw before it scheduled the render.
          listener()
          throw error
        }
      }),
    commit(committed, value) {
      selection = committed
      selector = committed.selector
      shown = value
    },
  }
  return watcher
}
