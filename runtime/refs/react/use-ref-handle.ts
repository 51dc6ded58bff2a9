import { useEffect, useInsertionEffect, useMemo, useState, useSyncExternalStore, version } from 'react'
import { refuse } from '../../checks.ts'
import { warnOnce } from '../../errors.ts'
import { useCommitEffect } from '../../react/effects.ts'
import { currentComponentName } from '../../react/react-internals.ts'
import type { RefSlot } from '../ref-slot.ts'
import { type RefTable, showToObserver } from '../ref-table.ts'
import type { TargetSetter } from '../shared-target.ts'
import { type RefOperationOptions, type RefOperationResult, withTarget } from '../with-target.ts'
import { type ReadTracker, stampOf, trackReads } from './read-tracker.ts'

/** A component's way to one ref. It keeps its identity across renders. */
export interface RefHandler<Target> {
  /**
   * Give it to an element's `ref`, or call it with any object; `null` unmounts what this handle mounted. Through a
   * handle that never mounted anything, `null` unmounts whatever is there.
   *
   * Two elements can share one `setRef` in React 19. In React 18, or inside a function that does not return its
   * result, give each element its own handle.
   */
  readonly setRef: (target: Target | null) => void
  /** Live, for handlers and effects. To render with it, use `useRefTarget`: the React Compiler caches this. */
  readonly target: Target | null
  /** Live, like `target`. */
  readonly isMounted: boolean
  /**
   * Rejects if the definition's timeout passes or the Provider unmounts first. A target that has a `then` method is
   * awaited like a promise; `withTarget` gives such a target itself.
   */
  readonly waitForMount: () => Promise<Target>
  /** Waits for the target and runs the operation on it. Never rejects. */
  readonly withTarget: <Result>(
    operation: (target: Target) => Result | PromiseLike<Result>,
    options?: RefOperationOptions,
  ) => Promise<RefOperationResult<Result>>
}

const slots = /* @__PURE__ */ new WeakMap<object, RefSlot>()

export function useRefHandle(table: RefTable, name: string): RefHandler<object> {
  const slot = table.slot(name)
  const waiter = process.env.NODE_ENV !== 'production' ? currentComponentName() : undefined
  const [reads, getSnapshot, setRendering] = useMemo(() => trackReads(slot), [slot])
  setRendering(true)
  useSyncExternalStore(slot.subscribe, getSnapshot, getSnapshot)
  useInsertionEffect(() => {
    setRendering(false)
    if (process.env.NODE_ENV !== 'production') showToObserver(table, slot)
  })
  return useMemo(() => createHandle(slot, reads, waiter), [slot, reads, waiter])
}

/**
 * The handle's target, or `null`, as a plain value to render with. The component renders again when it changes.
 *
 * @example
 * const toolbar = useRefTarget(Editor.useRefHandler('toolbar'))
 * return toolbar && createPortal(<Buttons />, toolbar)
 */
export function useRefTarget<Target>(handle: RefHandler<Target>): Target | null {
  const slot = slots.get(handle) as RefSlot
  if (process.env.NODE_ENV !== 'production' && !slot)
    refuse('useRefTarget', 'its argument', 'a handle from useRefHandler', handle)
  const stamp = useSyncExternalStore(
    slot.subscribe,
    () => stampOf(slot.target),
    () => 0,
  )
  return stamp ? (slot.target as Target) : null
}

function createHandle(slot: RefSlot, reads: ReadTracker[0], waiter: string | undefined): RefHandler<object> {
  const methods: Omit<RefHandler<object>, keyof typeof reads> = {
    setRef: toRefCallback(slot.createSetter()),
    waitForMount: () =>
      slot.wait(
        (target) => (process.env.NODE_ENV !== 'production' ? warnOfThenable(slot, target) : target),
        {},
        waiter,
      ),
    withTarget: (operation, options) => withTarget(slot, operation, options, waiter),
  }
  slots.set(reads, slot)
  // A copy of `reads` would lose its getters.
  return Object.assign(reads, methods)
}

function warnOfThenable(slot: RefSlot, target: { then?: unknown }): object {
  const message = `${slot.where}: the target has a "then" method, so waitForMount() waits for it as for a promise.`
  if (typeof target.then === 'function')
    warnOnce(slot, `${message} Use withTarget or useWaitForRefs to get the target itself.`)
  return target
}

/** React 19 calls what a ref callback returns, and so tells which element leaves. React 18 warns of it. */
export function toRefCallback(set: TargetSetter): (target: object | null) => void {
  return version < '19' ? (target) => void set(target) : set
}

/** A table that lives as long as the calling component is mounted. */
export function useRefTable(create: () => RefTable): RefTable {
  const [table] = useState(create)
  // This hold begins before any ref attaches, and outlasts StrictMode's simulated unmount and a hidden tree.
  useCommitEffect(() => table.hold(), [table])
  // This one lasts until the children's effects are cleaned up, which may still need their targets.
  useEffect(() => table.hold(), [table])
  return table
}
