import type { FunctionComponent } from 'react'
import { refuse } from '../../../checks.ts'
import { nodeOf } from '../document-order.ts'
import { NO_VALUES } from '../item-list.ts'
import { createListContext, useReading } from './list-context.tsx'
import type { DomProviderProps, ListContext, ListProviderProps } from './list-context.tsx'

type ValueArgument<Value> = undefined extends Value ? [value?: Value] : [value: Value]

/** A Provider, the hook that puts an item in its list, and the hook that reads the list. */
export type ListParts<Value, UseItem, Props = ListProviderProps<Value>> = readonly [
  Provider: FunctionComponent<Props>,
  useItem: UseItem,
  useList: () => readonly Value[],
]

/** A list in the order of the component tree, children first. `useItem` gives the index, at first -1. */
export function makeListProvider<Value = unknown>(
  name = 'List',
): ListParts<Value, (...value: ValueArgument<Value>) => number> {
  const context = createListContext<Value>({ name, tree: 'children-first' })
  return partsOf(context, function useItem(...[value]: ValueArgument<Value>) {
    return useIndex(context, value as Value, value)
  })
}

/** A list in no set order, whose items never render on its account. */
export function makeUnorderedProvider<Value = unknown>(
  name = 'Unordered list',
): ListParts<Value, (...value: ValueArgument<Value>) => void> {
  const context = createListContext<Value>({ name })
  return partsOf(context, function useItem(...[value]: ValueArgument<Value>) {
    context.useMembership(context.useItemList('useItem'), value as Value, value)
  })
}

/**
 * A list in the order of its items' elements. `useItem` gives the index, at first -1. An item with no element comes
 * last.
 */
export function makeDomProvider<Value = unknown>(
  name = 'DOM list',
): ListParts<
  Value,
  (ref: { readonly current: Node | null }, ...value: ValueArgument<Value>) => number,
  DomProviderProps<Value>
> {
  const context = createListContext<Value>({
    name,
    dom: (ref) => nodeOf((ref as { current: unknown }).current),
  })
  return partsOf(context, function useItem(ref: unknown, ...[value]: ValueArgument<Value>) {
    if (process.env.NODE_ENV !== 'production' && !('current' in Object(ref)))
      refuse(`useItem of "${name}"`, 'the first argument', 'a ref object', ref)
    return useIndex(context, value as Value, ref)
  })
}

function useIndex<Value>(context: ListContext<Value>, value: Value, target: unknown): number {
  const list = context.useItemList('useItem')
  const item = context.useMembership(list, value, target)
  return useReading(list, () => list.indexOfItem(item), -1)
}

function partsOf<Value, UseItem>(
  context: ListContext<Value>,
  useItem: UseItem,
): ListParts<Value, UseItem, DomProviderProps<Value>> {
  function useList(): readonly Value[] {
    const list = context.useItemList('useList')
    return useReading(list, () => list.values, NO_VALUES)
  }
  return [context.Provider, useItem, useList]
}
