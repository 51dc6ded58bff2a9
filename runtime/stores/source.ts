/** A value at one moment. The object keeps its identity until the value changes. */
export interface Snapshot<T> {
  readonly value: T
}

/** What a hook needs of a store, or of several as one. The observer does not count a snapshot as a read. */
export interface Source<T> {
  readonly subscribe: (listener: () => void) => () => void
  readonly getSnapshot: () => Snapshot<T>
  /** The stores that it combines, if it is not a store itself. */
  readonly parts?: readonly Source<unknown>[]
  /** In development, the parts that made its latest snapshot differ from the one before. */
  changedParts?: readonly Source<unknown>[]
}

/** The values of a list of stores, in the same order. */
export type StoreValues<Stores extends readonly Source<unknown>[]> = {
  -readonly [Index in keyof Stores]: Stores[Index] extends Source<infer T> ? T : never
}

/** For each source, what a server is taken to have rendered. A source with no entry has not changed since. */
export const serverSnapshots = /* @__PURE__ */ new WeakMap<object, () => Snapshot<unknown>>()

/** Keeps what hydration shows of a source, whatever is written later. Only the first call counts. */
export function keepServerSnapshot<T>(source: Source<T>, snapshot = source.getSnapshot()): void {
  if (!serverSnapshots.has(source)) serverSnapshots.set(source, () => snapshot)
}

/** What to render on a server, and to hydrate from in a browser. */
export function serverSnapshotOf<T>(source: Source<T>): Snapshot<T> {
  const onServer = typeof window === 'undefined' ? undefined : serverSnapshots.get(source)
  if (process.env.NODE_ENV !== 'production' && onServer) startHydration(source)
  return (onServer ?? source.getSnapshot)() as Snapshot<T>
}

/** One source whose value is the array of the stores' values. */
export function combineSources(parts: readonly Source<unknown>[]): Source<unknown[]> {
  let current: Snapshot<unknown[]> | undefined
  let onServer: Snapshot<unknown[]> | undefined
  const differs = (part: Source<unknown>, index: number): boolean =>
    !Object.is(part.getSnapshot().value, current?.value[index])
  const source: Source<unknown[]> = {
    parts,
    getSnapshot() {
      if (current && !parts.some(differs)) return current
      if (process.env.NODE_ENV !== 'production') source.changedParts = parts.filter(differs)
      return (current = { value: parts.map((part) => part.getSnapshot().value) })
    },
    subscribe: (listener) => subscribeToAll(parts, listener),
  }
  serverSnapshots.set(source, () =>
    parts.every((part) => serverSnapshotOf(part) === part.getSnapshot())
      ? source.getSnapshot()
      : (onServer ??= { value: parts.map((part) => serverSnapshotOf(part).value) }),
  )
  return source
}

export function subscribeToAll(
  parts: readonly Pick<Source<unknown>, 'subscribe'>[],
  listener: () => void,
): () => void {
  const disposers = parts.map((part) => part.subscribe(listener))
  return () => disposers.forEach((dispose) => dispose())
}

// For development: which stores a component may still show as the server rendered them.
let hydrating = /* @__PURE__ */ new WeakSet<object>()

/** Notes that a render has read what the server rendered of a store. */
function startHydration(store: object): void {
  hydrating.add(store)
}

/** For a reader's first effect. React runs the commit's other effects, then renders with the present values. */
export function endHydration(): void {
  queueMicrotask(() => (hydrating = new WeakSet()))
}

/** Whether an effect that runs now may hold the server's value of the store. */
export function isHydrating(store: object): boolean {
  return hydrating.has(store)
}
