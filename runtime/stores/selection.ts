import { servedSnapshot, type Snapshot, type Source } from './source.ts'

/** Returns true if two results count as the same, so that the earlier one is kept. */
export type EqualityFn<T> = (previous: T, next: T) => boolean

/** What one selector makes of one source. */
export interface Selection<R> {
  /** Runs the selector at most once per change, so one that builds a new object cannot make React loop. */
  readonly read: () => R
  /** The same, of the value that a server renders. */
  readonly readServed: () => R
  /** In development, the stores whose changes have changed the result. Whoever counts them empties it. */
  causes?: Set<Source<unknown>>
}

/** Carries the last result from one selection to the next, as an inline selector is new in each render. */
export interface SelectionMemory<R> {
  last?: Snapshot<R>
}

/** Applies a selector to a source, on demand. */
export function createSelection<T, R>(
  source: Source<T>,
  selector: (value: T) => R,
  isEqual?: EqualityFn<R>,
  memory?: SelectionMemory<R>,
): Selection<R> {
  let input: Snapshot<T> | undefined
  let output: R

  // Every subscriber runs this on every change, and nearly all select what they had. Keep it small.
  function select(snapshot: Snapshot<T>): R {
    if (snapshot === input) return output
    const value = selector(snapshot.value)
    if (input === undefined || isEqual !== undefined || !Object.is(value, output)) offer(value)
    input = snapshot
    return output
  }

  function offer(value: R): void {
    const previous = input ? { value: output } : memory?.last
    const next = previous && (isEqual ?? Object.is)(previous.value, value) ? previous : { value }
    if (process.env.NODE_ENV !== 'production' && input && next !== previous) {
      for (const store of source.changedParts ?? [source]) (selection.causes ??= new Set()).add(store)
    }
    if (memory) memory.last = next
    output = next.value
  }

  const selection: Selection<R> = {
    read: () => select(source.getSnapshot()),
    readServed: () => select(servedSnapshot(source)),
  }
  return selection
}
