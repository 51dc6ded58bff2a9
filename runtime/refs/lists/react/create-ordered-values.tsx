import { type FunctionComponent, type ReactNode, useContext } from 'react'
import { nodeOf } from '../document-order.ts'
import { createListContext, useReading } from './list-context.tsx'

/** A collection in document order. A component renders again only when the value that it asked for changes. */
export interface OrderedValues<Value> {
  /** One inside another adds to the outer one's collection. */
  readonly Provider: FunctionComponent<{ children?: ReactNode }>
  readonly useRegister: (value: Value) => void
  /** `null` after the last value; `undefined` if the reference is not registered. */
  readonly useValueAfter: (reference: Value) => Value | null | undefined
  /** `null` before the first value; `undefined` if the reference is not registered. */
  readonly useValueBefore: (reference: Value) => Value | null | undefined
  readonly useFirst: () => Value | null
  readonly useLast: () => Value | null
}

/** Declares a collection that follows the DOM if its values are elements or refs to them, else the tree. */
export function createOrderedValues<Value>(name = 'Ordered values'): OrderedValues<Value> {
  const context = createListContext<Value>({ name, dom: nodeOf, tree: 'parents-first' })

  function useNeighbour(hook: string, reference: Value, step: number): Value | null | undefined {
    const list = context.useItemList(hook)
    const read = () => {
      const index = list.indexOfValue(reference)
      return index < 0 ? undefined : (list.values[index + step] ?? null)
    }
    return useReading(list, read, undefined)
  }

  function useEnd(hook: string, index: number): Value | null {
    const list = context.useItemList(hook)
    return useReading(list, () => list.values.at(index) ?? null, null)
  }

  return {
    Provider({ children }) {
      return useContext(context.Context) ? children : <context.Provider>{children}</context.Provider>
    },
    useRegister: (value) => void context.useMembership(context.useItemList('useRegister'), value, value),
    useValueAfter: (reference) => useNeighbour('useValueAfter', reference, 1),
    useValueBefore: (reference) => useNeighbour('useValueBefore', reference, -1),
    useFirst: () => useEnd('useFirst', 0),
    useLast: () => useEnd('useLast', -1),
  }
}
