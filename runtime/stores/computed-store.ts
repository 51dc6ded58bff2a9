import { deepEqual } from './equality.ts'
import { createSelection, type EqualityFn } from './selection.ts'
import { servedSnapshots, type Source } from './source.ts'
import { createOwnedStore, type OwnedStore } from './store.ts'

/** A read-only store that is derived from a source, with what only its owner may use. */
export interface ComputedStore<T, R> extends OwnedStore<R> {
  /** Keeps the listeners told of changes, until the returned function is called. Reads are always fresh. */
  readonly follow: () => () => void
  /** Swaps the function, which may have closed over other props. */
  readonly redefine: (compute: (value: T) => R) => void
}

/** Creates a computed store that no observer sees until its owner attaches it. */
export function createComputedStore<T, R>(
  name: string,
  source: Source<T>,
  compute: (value: T) => R,
  isEqual: EqualityFn<R> = Object.is,
): ComputedStore<T, R> {
  const latest = createSelection(source, (value) => ({ value: compute(value) }))
  let computed = latest.read()
  const owned = createOwnedStore(name, computed.value)
  const { store, reset } = owned
  const { getSnapshot, getValue } = store

  function offer(value: R): void {
    if (!isEqual(getSnapshot().value, value)) reset(value)
  }
  function refresh(): void {
    if (computed !== latest.read()) offer((computed = latest.read()).value)
  }
  function fresh<Result>(read: () => Result): () => Result {
    return () => {
      refresh()
      return read()
    }
  }
  function refuse(): never {
    throw new TypeError(`Store "${name}" is computed. Write to the stores that it reads.`)
  }

  Object.assign(store, {
    getSnapshot: fresh(getSnapshot),
    getValue: fresh(getValue),
    setValue: refuse,
    update: refuse,
  })
  servedSnapshots.set(store, createSelection(source, (value) => ({ value: compute(value) })).readServed)
  if (process.env.NODE_ENV !== 'production') {
    for (const subject of owned.subjects) Object.assign(subject, { restore: undefined, write: undefined })
  }

  return {
    ...owned,
    follow: () => source.subscribe(refresh),
    redefine(next) {
      if (next === compute) return
      compute = next
      const { value: inputs } = source.getSnapshot()
      const value = compute(inputs)
      // An inline function is new in each render. Unless its result settles, a write here would render for ever.
      if (!deepEqual(value, getSnapshot().value) && deepEqual(value, compute(inputs))) offer(value)
    },
  }
}
