import type { Target } from './target.ts'

/** Every store's value at one moment, by name. */
export type StoreValues = Readonly<Record<string, unknown>>

/** What the stores hold now. */
export function readStores({ stores }: Target): StoreValues {
  return Object.fromEntries(stores.map((store) => [store.name, store.read()]))
}

/** Writes each of these values that its store does not have already. */
export function writeStores({ stores }: Target, values: StoreValues): void {
  for (const store of stores) {
    if (Object.hasOwn(values, store.name) && !Object.is(store.read(), values[store.name]))
      store.write?.(values[store.name])
  }
}

/** By component, the renders that the stores have caused so far. */
export function countRenders({ stores }: Target): Map<string, number> {
  const counts = new Map<string, number>()
  for (const store of stores) {
    for (const { component, renders } of store.subscribers?.() ?? [])
      counts.set(component, (counts.get(component) ?? 0) + renders)
  }
  return counts
}
