import {
  type Context,
  createContext,
  type FunctionComponent,
  type ReactNode,
  useContext,
  useInsertionEffect,
  useReducer,
  useState,
  useSyncExternalStore,
} from 'react'
import { checkOptions, unchecked } from '../../../checks.ts'
import { useClientLayoutEffect, useCommitEffect } from '../../../react/effects.ts'
import { useProvided } from '../../../react/providers.tsx'
import type { EqualityFn } from '../../../stores/selection.ts'
import { ItemList, type ListRules } from '../item-list.ts'

/** The props of a list's Provider. */
export interface ListProviderProps<Value> {
  readonly children?: ReactNode
  /** Gets a copy of the list after each change. */
  readonly onChange?: ((values: Value[]) => void) | undefined
}

/** The props of the Provider of a list that follows the document. */
export interface DomProviderProps<Value> extends ListProviderProps<Value> {
  /** An element around the items. It is watched for an item's element that appears late. */
  readonly parentRef?: { readonly current: Node | null } | undefined
}

/** What each kind of list is made from. `hook` names the caller in the error for a missing Provider. */
export interface ListContext<Value> {
  readonly Context: Context<ItemList<Value> | null>
  readonly Provider: FunctionComponent<DomProviderProps<Value>>
  readonly useItemList: (hook: string) => ItemList<Value>
  /** Keeps the calling component in the list, and returns what stands for it there. */
  readonly useMembership: (list: ItemList<Value>, value: Value, target: unknown) => object
}

export function createListContext<Value>(rules: ListRules<Value>): ListContext<Value> {
  const Context = createContext<ItemList<Value> | null>(null)
  const RenderAll = createContext(0)

  function Provider(props: DomProviderProps<Value>): ReactNode {
    if (process.env.NODE_ENV !== 'production') {
      const checks = { ...unchecked('children', 'onChange'), ...(rules.dom && unchecked('parentRef')) }
      checkOptions<ListProviderProps<Value>>(`"${rules.name}"`, "its Provider's props", props, checks)
    }
    const { children, onChange, parentRef } = props
    const [, requestFlush] = useReducer(increment, 0)
    const [renderAllCount, renderAllItems] = useReducer(increment, 0)
    const [list] = useState(() => new ItemList(rules, { requestFlush, renderAllItems }))
    useCommitEffect(() => () => list.close(), [list])
    useClientLayoutEffect(() => list.checkForMove(), [list, children])
    useClientLayoutEffect(() => {
      Object.assign(list.owner, { onChange, parentRef })
      list.flush()
    })
    return (
      <Context.Provider value={list}>
        <RenderAll.Provider value={renderAllCount}>{children}</RenderAll.Provider>
      </Context.Provider>
    )
  }

  function useMembership(list: ItemList<Value>, value: Value, target: unknown): object {
    useContext(RenderAll)
    const [item] = useState(() => ({}))
    const render = list.nextRender()
    useInsertionEffect(() => list.beginCommit())
    useClientLayoutEffect(() => list.report(item, { value, target, render }))
    useClientLayoutEffect(() => () => list.remove(item), [list, item])
    return item
  }

  return { Context, Provider, useItemList: (hook) => useProvided(Context, hook, rules.name), useMembership }
}

function increment(count: number): number {
  return count + 1
}

const ON_SERVER = -1

/**
 * Reads something of a list, and renders again when that changes. React is given a version number and not the
 * reading: it would keep the previous reading, and with it an unmounted target.
 */
export function useReading<Reading>(
  list: Pick<ItemList<unknown>, 'subscribe'>,
  read: () => Reading,
  onServer: Reading,
  isSame: EqualityFn<Reading> = Object.is,
): Reading {
  const [latest] = useState(() => ({ reading: onServer, revision: 0 }))
  const getVersion = (): number => versionOf(latest, read(), isSame)
  const version = useSyncExternalStore(list.subscribe, getVersion, () => ON_SERVER)
  return version === ON_SERVER ? onServer : latest.reading
}

/** Keeps the reading, under a new version, if it differs from the latest. */
function versionOf<Reading>(
  latest: { reading: Reading; revision: number },
  reading: Reading,
  isSame: EqualityFn<Reading>,
): number {
  if (isSame(latest.reading, reading)) return latest.revision
  latest.reading = reading
  return ++latest.revision
}
