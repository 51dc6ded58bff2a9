import { createOwnedStore, type OwnedStore, type Store } from './store.ts'
import { isConfig, type StoreConfig } from './store-options.ts'

/** For each store, a bare value or a config. An object with an `initialValue` key is taken as a config. */
export type StoreDefinitions<Values> = {
  readonly [Name in keyof Values]: StoreConfig<Values[Name]> | Bare<Values[Name]>
}

// `any` would swallow the union, and the functions of a config would lose their parameter types.
type Bare<T> = 0 extends 1 & T ? {} | null | undefined : T

/** The stores of one Provider. */
export interface StoreManager<Values> {
  /** The Provider's `registryId`, or else the context's name. */
  readonly name: string
  readonly getStore: <Name extends keyof Values & string>(name: Name) => Store<Values[Name]>
  /** Puts every store back to its initial value. Stores keep their identity and their listeners. */
  readonly clear: () => void
  readonly getInfo: () => { name: string; storeCount: number; availableStores: (keyof Values & string)[] }
}

/** Creates a store for each definition. Its caller owns them. */
export function createStoreManager<Values>(
  name: string,
  definitions: StoreDefinitions<Values>,
): { manager: StoreManager<Values>; owned: readonly OwnedStore<unknown>[] } {
  const stores = new Map<string, OwnedStore<unknown> & { initialValue: unknown }>()
  for (const [storeName, definition] of Object.entries<unknown>(definitions)) {
    const config = isConfig(definition) ? definition : { initialValue: definition }
    const { initialValue } = config
    stores.set(storeName, { ...createOwnedStore(storeName, initialValue, config, name), initialValue })
  }
  const names = (): (keyof Values & string)[] => [...stores.keys()] as (keyof Values & string)[]

  const manager: StoreManager<Values> = {
    name,
    getStore<Name extends keyof Values & string>(storeName: Name) {
      const owned = stores.get(storeName)
      if (owned) return owned.store as Store<Values[Name]>
      const advice = process.env.NODE_ENV !== 'production' ? ` It has: ${names().join(', ')}.` : ''
      throw new Error(`"${name}" has no store "${storeName}".${advice}`)
    },
    clear: () => stores.forEach(({ reset, initialValue }) => reset(initialValue)),
    getInfo: () => ({ name, storeCount: stores.size, availableStores: names() }),
  }
  return { manager, owned: [...stores.values()] }
}
