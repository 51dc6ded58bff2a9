import { createContext, type FunctionComponent, type ReactNode, useMemo } from 'react'
import { useProvided } from '../../react/providers.tsx'
import { createRefsMap, type RefsMap, RefTable } from '../ref-table.ts'
import { useRefTable } from './use-ref-handle.ts'

const DEFAULT_NAME = 'Ref store'

/** The props of a ref store's Provider. */
export interface RefsStoreProviderProps<Targets> {
  readonly children?: ReactNode
  /** A map to provide in place of the Provider's own. */
  readonly refsStore?: RefsMap<Targets> | undefined
}

/** A Provider and the hook that reaches its map. */
export interface RefsStore<Targets> {
  readonly Provider: FunctionComponent<RefsStoreProviderProps<Targets>>
  readonly useStore: () => RefsMap<Targets>
}

/** A map of elements that lives as long as the calling component. */
export function useRefsStore<Targets extends object = Record<string, HTMLElement>>(
  name = DEFAULT_NAME,
): RefsMap<Targets> {
  const table = useRefTable(() => new RefTable(name))
  return useMemo(() => createRefsMap(table), [table])
}

/** Declares a map of elements that a Provider shares with its descendants. */
export function createRefsStore<Targets extends object = Record<string, HTMLElement>>(
  name = DEFAULT_NAME,
): RefsStore<Targets> {
  const Context = createContext<RefsMap<Targets> | null>(null)
  return {
    Provider({ children, refsStore }) {
      const own = useRefsStore<Targets>(name)
      return <Context.Provider value={refsStore ?? own}>{children}</Context.Provider>
    },
    useStore: () => useProvided(Context, 'useStore', name),
  }
}
