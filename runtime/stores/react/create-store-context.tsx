import { createContext, type FunctionComponent, type ReactNode, useState } from 'react'
import { createWithProvider, useProvided, type WithProvider } from '../../react/providers.tsx'
import type { Store } from '../store.ts'
import { checkDefinitions } from '../store-checks.ts'
import { createStoreManager, type StoreDefinitions, type StoreManager } from '../store-manager.ts'
import { useOwnership } from './use-ownership.ts'

/** The props of a store context's Provider. */
export interface StoreProviderProps {
  readonly children?: ReactNode
  /** Names this Provider's stores in `getInfo()` and in the panel. Read when it mounts. */
  readonly registryId?: string | undefined
}

/** A Provider and the hooks that reach its stores. */
export interface StoreContext<Values> {
  /** Each instance has its own stores. They hydrate from the values that they had when it first committed. */
  readonly Provider: FunctionComponent<StoreProviderProps>
  readonly withProvider: WithProvider<StoreProviderProps>
  /** The store of that name. It does not subscribe; `useStoreValue` does. */
  readonly useStore: <Name extends keyof Values & string>(name: Name) => Store<Values[Name]>
  readonly useStoreManager: () => StoreManager<Values>
}

/**
 * Declares a set of stores. Each mounted Provider has a set of its own.
 *
 * @example
 * const Shop = createStoreContext('Shop', { count: 0 })
 * // In a component inside <Shop.Provider>:
 * const count = useStoreValue(Shop.useStore('count'))
 */
export function createStoreContext<Values extends object>(
  name: string,
  definitions: StoreDefinitions<Values>,
): StoreContext<Values> {
  if (process.env.NODE_ENV !== 'production') checkDefinitions(name, definitions)
  const Context = createContext<StoreManager<Values> | null>(null)
  Context.displayName = name

  function Provider({ children, registryId = name }: StoreProviderProps): ReactNode {
    const [{ manager, owned }] = useState(() => createStoreManager(registryId, definitions))
    useOwnership(owned)
    return <Context.Provider value={manager}>{children}</Context.Provider>
  }

  return {
    Provider,
    withProvider: createWithProvider(Provider, name, 'registryId'),
    useStore: (storeName) => useProvided(Context, 'useStore', name).getStore(storeName),
    useStoreManager: () => useProvided(Context, 'useStoreManager', name),
  }
}
