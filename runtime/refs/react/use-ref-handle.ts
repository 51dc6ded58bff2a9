import { useInsertionEffect, useMemo, useSyncExternalStore } from 'react'
import { currentComponentName } from '../../react/component-name.ts'
import type { RefRegistry } from '../ref-registry.ts'
import type { RefSlot } from '../ref-slot.ts'
import { type RefOperationOptions, type RefOperationResult, withTarget } from '../with-target.ts'
import { ReadTracker } from './read-tracker.ts'

/** A component's way to one ref. It keeps its identity across renders. */
export interface RefHandler<Target> {
  /** Give it to an element's `ref`, or call it with any object; `null` unmounts. */
  readonly setRef: (target: Target | null) => void
  /** Live. A component that has read it while rendering renders again when it changes. */
  readonly target: Target | null
  /** Live, like `target`. */
  readonly isMounted: boolean
  /** Rejects if the definition's timeout passes or the Provider unmounts first. */
  readonly waitForMount: () => Promise<Target>
  /** Waits for the target and runs the operation on it. Never rejects. */
  readonly withTarget: <Result>(
    operation: (target: Target) => Result | PromiseLike<Result>,
    options?: RefOperationOptions,
  ) => Promise<RefOperationResult<Result>>
}

/** The calling component's handle for a ref of the registry. */
export function useRefHandle(registry: RefRegistry, name: string): RefHandler<object> {
  const slot = registry.slot(name)
  const waiter = process.env.NODE_ENV !== 'production' ? currentComponentName() : undefined
  const tracker = useMemo(() => new ReadTracker(slot), [slot])
  tracker.renderStarted()
  useSyncExternalStore(slot.subscribe, tracker.getSnapshot, tracker.getSnapshot)
  useInsertionEffect(() => {
    tracker.renderEnded()
    registry.announce(slot)
  })
  return useMemo(() => createHandle(slot, tracker, waiter), [slot, tracker, waiter])
}

function createHandle(slot: RefSlot, tracker: ReadTracker, waiter: string | undefined): RefHandler<object> {
  return {
    setRef: slot.set,
    get target() {
      return tracker.readTarget()
    },
    get isMounted() {
      return tracker.readMounted()
    },
    waitForMount: () => slot.wait({ waiter }),
    withTarget: (operation, options) => withTarget(slot, operation, options, waiter),
  }
}
