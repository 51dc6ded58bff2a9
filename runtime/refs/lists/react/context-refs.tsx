import { type ReactNode, useMemo } from 'react'
import { useClientLayoutEffect } from '../../../react/effects.ts'
import { shallowEqual } from '../../../stores/equality.ts'
import { toRefCallback } from '../../react/use-ref-handle.ts'
import { shareTarget } from '../../shared-target.ts'
import { nodeOf } from '../document-order.ts'
import { type ItemList, NO_VALUES } from '../item-list.ts'
import { createListContext, useReading } from './list-context.tsx'

declare global {
  namespace ReactContextRefs {
    /** Add `kind: { current: Target; meta: Meta }` to this interface to type the refs of that kind. */
    interface Refs {}
  }
}

/** One mounted ref under a `RefProvider`. */
export interface ContextRef<Target = HTMLElement, Meta = Record<string, unknown>, Kind = string | undefined> {
  readonly current: Target
  readonly type: Kind
  readonly meta: Meta
}

type Declared<Kind, Part, Otherwise> = Kind extends keyof ReactContextRefs.Refs
  ? ReactContextRefs.Refs[Kind][Part & keyof ReactContextRefs.Refs[Kind]]
  : Otherwise

type AnyRef = ContextRef<unknown, unknown>

const context = /* @__PURE__ */ createListContext<AnyRef>({
  name: 'RefProvider',
  dom: nodeOf,
  isSame: (a, b) => a.current === b.current && a.type === b.type && shallowEqual(a.meta, b.meta),
})

/** Collects the refs that `useContextRef` sets below it. */
export function RefProvider({ children }: { readonly children?: ReactNode }): ReactNode {
  return <context.Provider>{children}</context.Provider>
}

/**
 * A stable ref callback that puts its target, with this kind and metadata, in the nearest `RefProvider`. `meta` is
 * `{}` by default. It is compared shallowly, so it may be inline.
 */
export function useContextRef(meta?: unknown): (target: object | null) => void
export function useContextRef<Kind extends string>(
  type: Kind,
  meta: Declared<Kind, 'meta', unknown>,
): (target: Declared<Kind, 'current', object> | null) => void
export function useContextRef(...args: unknown[]): (target: never) => void {
  const [type, meta = {}] = (args.length > 1 ? args : [undefined, ...args]) as [string?, unknown?]
  const list = context.useItemList('useContextRef')
  const item = useMemo(() => createItem(list), [list])
  useClientLayoutEffect(() => item.describe(type, meta))
  useClientLayoutEffect(() => () => list.remove(item), [list, item])
  return item.setRef
}

/** The mounted refs, all or those of one kind, in document order. Targets that are not DOM nodes come last. */
export function useRefs(): readonly ContextRef[]
export function useRefs<Kind extends string>(
  type: Kind,
): readonly ContextRef<
  Declared<Kind, 'current', HTMLElement>,
  Declared<Kind, 'meta', Record<string, unknown>>,
  Kind
>[]
export function useRefs(type?: string): readonly AnyRef[] {
  const list = context.useItemList('useRefs')
  const read = () => list.values.filter((ref) => type === undefined || ref.type === type)
  return useReading<readonly AnyRef[]>(list, read, NO_VALUES, shallowEqual)
}

function createItem(list: ItemList<AnyRef>) {
  let value: AnyRef = { current: null, type: undefined, meta: {} }
  function update(change: Partial<AnyRef>): void {
    value = { ...value, ...change }
    if (value.current) list.report(item, { value, target: value.current, kind: value.type })
    else list.remove(item)
  }
  const item = {
    setRef: toRefCallback(shareTarget((current) => update({ current }))()),
    describe: (type: string | undefined, meta: unknown) => update({ type, meta }),
  }
  return item
}
