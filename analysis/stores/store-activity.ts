import type { Store, Write } from '../session/model.ts'

/** Whether the value was the same before and after, and the writer meant it to be. */
export function changedNothing({ outcome, changes }: Write): boolean {
  return outcome !== 'rejected' && changes.length === 0
}

/** The last write that gave a store another value. */
export function lastChangeOf({ writes }: Store): Write | undefined {
  return writes.findLast(({ patches }) => patches)
}

/** The store that changed last comes first. Those that never changed keep their order. */
export function byLastChange(stores: readonly Store[]): Store[] {
  return stores
    .map((store) => ({ store, key: lastChangeOf(store)?.key ?? 0 }))
    .sort((a, b) => b.key - a.key)
    .map(({ store }) => store)
}

const { compare } = new Intl.Collator(undefined, { numeric: true })

export function byName(stores: readonly Store[]): Store[] {
  return stores.toSorted((a, b) => compare(a.name, b.name))
}
