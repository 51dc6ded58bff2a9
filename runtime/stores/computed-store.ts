import { catchAndLog } from '../errors.ts'
import { structurallyEqual } from './equality.ts'
import { createSelection, type EqualityFn } from './selection.ts'
import { serverSnapshots, type Source } from './source.ts'
import { createOwnedStore, type OwnedStore } from './store.ts'

/** A read-only store that is derived from a source, with what only its owner may use. */
export interface ComputedStore<T, R> extends OwnedStore<R> {
  /** Notifies the listeners of changes, until the returned function is called. Reads are always fresh. */
  readonly connect: () => () => void
  /** The function of the owner's latest render, which may never commit. */
  readonly expect: (compute: (value: T) => R) => void
  /** Swaps the function, which may have closed over other props. */
  readonly redefine: (compute: (value: T) => R) => void
}

const reporting = /* @__PURE__ */ new WeakSet<object>()

/** Reports a `compute` of this store that goes on throwing, until the returned function is called. For development. */
export function reportErrors(store: object): () => void {
  reporting.add(store)
  return () => void reporting.delete(store)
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
  let expected = compute
  const owned = createOwnedStore(name, computed.value)
  const { store, reset } = owned
  const { getSnapshot, getValue } = store

  function offer(value: R): void {
    if (!isEqual(getSnapshot().value, value)) reset(value)
  }
  function refresh(): void {
    try {
      latest.read()
    } catch {
      // The function may hold a prop that has changed with the store. If the next one works, wait for its commit.
      expected(source.getSnapshot().value)
      return
    }
    if (computed !== latest.read()) offer((computed = latest.read()).value)
  }
  function fresh<Result>(read: () => Result): () => Result {
    return () => {
      refresh()
      return read()
    }
  }
  function refuse(): never {
    const advice = process.env.NODE_ENV !== 'production' ? ' Write to the stores that it reads.' : ''
    throw new TypeError(`Store "${name}" is computed.${advice}`)
  }

  Object.assign(store, {
    getSnapshot: fresh(getSnapshot),
    getValue: fresh(getValue),
    setValue: refuse,
    update: refuse,
  })
  serverSnapshots.set(store, createSelection(source, (value) => ({ value: compute(value) })).readServerValue)
  if (process.env.NODE_ENV !== 'production') {
    for (const subject of owned.subjects ?? [])
      Object.assign(subject, { restore: undefined, write: undefined })
  }

  return {
    ...owned,
    connect() {
      return source.subscribe(() => {
        try {
          latest.read()
        } catch {
          // This is no fault if the owner is about to render with other props, or to unmount.
          if (process.env.NODE_ENV !== 'production')
            setTimeout(() => reporting.has(store) && catchAndLog(`Store "${name}"`, 'compute', refresh))
          return
        }
        refresh()
      })
    },
    expect(next) {
      expected = next
    },
    redefine(next) {
      if (next === compute) return
      compute = next
      refresh()
      const { value: inputs } = source.getSnapshot()
      const value = compute(inputs)
      const matches = (other: R): boolean => structurallyEqual(value, other, { ordered: true })
      // An inline function is new in each render. Unless its result is stable, a write here would render for ever.
      if (!matches(getSnapshot().value) && matches(compute(inputs))) offer(value)
    },
  }
}
