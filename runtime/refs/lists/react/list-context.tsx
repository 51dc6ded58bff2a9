import {
  type Context,
  createContext,
  type FunctionComponent,
  type ReactNode,
  useContext,
  useInsertionEffect,
  useReducer,
  useState,
} from 'react'
import { acceptAny, checkOptions } from '../../../checks.ts'
import { useClientLayoutEffect } from '../../../react/use-client-layout-effect.ts'
import { useCommitEffect } from '../../../react/use-commit-effect.ts'
import { useProvided } from '../../../react/use-provided.ts'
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

/** Binds an `ItemList` with these rules to React. */
export function createListContext<Value>(rules: ListRules<Value>): ListContext<Value> {
  const Context = createContext<ItemList<Value> | null>(null)
  const RollCall = createContext(0)

  function Provider(props: DomProviderProps<Value>): ReactNode {
    if (process.env.NODE_ENV !== 'production') {
      const checks = { children: acceptAny, onChange: acceptAny, ...(rules.dom && { parentRef: acceptAny }) }
      checkOptions<ListProviderProps<Value>>(`"${rules.name}"`, "its Provider's props", props, checks)
    }
    const { children, onChange, parentRef } = props
    const [, wake] = useReducer(increment, 0)
    const [rollCall, callRoll] = useReducer(increment, 0)
    const [list] = useState(() => new ItemList(rules, { wake, callRoll }))
    useCommitEffect(() => () => list.close(), [list])
    useClientLayoutEffect(() => list.suspectMove(), [list, children])
    useClientLayoutEffect(() => {
      Object.assign(list.owner, { onChange, parentRef })
      list.settle()
    })
    return (
      <Context.Provider value={list}>
        <RollCall.Provider value={rollCall}>{children}</RollCall.Provider>
      </Context.Provider>
    )
  }

  function useMembership(list: ItemList<Value>, value: Value, target: unknown): object {
    useContext(RollCall)
    const [item] = useState(() => ({}))
    const turn = list.nextTurn()
    useInsertionEffect(() => list.beginCommit())
    useClientLayoutEffect(() => list.report(item, { value, target, turn }))
    useClientLayoutEffect(() => () => list.remove(item), [list, item])
    return item
  }

  return {
    Context,
    Provider,
    useItemList(hook) {
      return useProvided(Context, hook, rules.name)
    },
    useMembership,
  }
}

function increment(count: number): number {
  return count + 1
}
