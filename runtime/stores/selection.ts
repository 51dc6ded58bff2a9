import { serverSnapshotOf, type Snapshot, type Source } from './source.ts'

/** Returns true if two results count as the same, so that the earlier one is kept. */
export type EqualityFn<T> = (previous: T, next: T) => boolean

export interface Selection<T, R> {
  readonly selector: (value: T) => R
  /** Keeps its result until the source changes, so a selector that builds a new object cannot make React loop. */
  readonly read: () => R
  /** The same, of the value that a server renders. */
  readonly readServerValue: () => R
  /** Accepts what the selector has made of a snapshot elsewhere, so that `read` need not run it again. */
  readonly take: (snapshot: Snapshot<T>, value: R) => void
  /** In development, the stores whose changes have changed the result. Whoever counts them empties it. */
  causes?: Set<Source<unknown>>
}

/** Carries the last result from one selection to the next, as an inline selector is new in each render. */
export interface SelectionMemory<R> {
  previous?: Snapshot<R>
}

export function createSelection<T, R>(
  source: Source<T>,
  selector: (value: T) => R,
  isEqual?: EqualityFn<R>,
  memory?: SelectionMemory<R>,
): Selection<T, R> {
  let input: Snapshot<T> | undefined
  let output: R

  function take(snapshot: Snapshot<T>, value: R): void {
    if (snapshot === input) return
    const previous = input ? { value: output } : memory?.previous
    const next = previous && (isEqual ?? Object.is)(previous.value, value) ? previous : { value }
    if (process.env.NODE_ENV !== 'production' && input && next !== previous) {
      for (const store of source.changedParts ?? [source]) (selection.causes ??= new Set()).add(store)
    }
    if (memory) memory.previous = next
    input = snapshot
    output = next.value
  }

  function select(snapshot: Snapshot<T>): R {
    if (snapshot !== input) take(snapshot, selector(snapshot.value))
    return output
  }

  const selection: Selection<T, R> = {
    selector,
    read: () => select(source.getSnapshot()),
    readServerValue: () => select(serverSnapshotOf(source)),
    take,
  }
  return selection
}
