import { useInsertionEffect, useMemo, useSyncExternalStore } from 'react'
import { currentComponentName } from '../../react/component-name.ts'
import type { RefRegistry } from '../ref-registry.ts'

type WaitForRefs = (...names: string[]) => Promise<Record<string, object>>

/** Both forms of `useWaitForRefs`: a function that takes names or, given names, their state. */
export function useRefWaits(
  registry: RefRegistry,
  names: readonly string[] | undefined,
): WaitForRefs | { allRefsReady: boolean; waitForRefs: WaitForRefs } {
  const waiter = process.env.NODE_ENV !== 'production' ? currentComponentName() : undefined
  // The names are usually written inline, so their content is the dependency, not their array.
  const key = JSON.stringify(names ?? null)
  const group = useMemo(
    () => watchGroup(registry, JSON.parse(key) as string[] | null, waiter),
    [registry, key, waiter],
  )
  useInsertionEffect(() => {
    if (process.env.NODE_ENV !== 'production') group.slots.forEach((slot) => registry.announce(slot))
  }, [registry, group])
  const allRefsReady = useSyncExternalStore(group.subscribe, group.isReady, group.isReadyOnServer)
  return useMemo(
    () => (group.isNamed ? { allRefsReady, waitForRefs: group.waitForRefs } : group.waitForRefs),
    [group, allRefsReady],
  )
}

function watchGroup(registry: RefRegistry, names: readonly string[] | null, waiter: string | undefined) {
  const slots = (names ?? []).map((name) => registry.slot(name))
  return {
    isNamed: names !== null,
    slots,
    isReady: () => slots.every((slot) => slot.target !== null),
    isReadyOnServer: () => slots.length === 0,
    waitForRefs: (...asked: string[]) => registry.waitFor(names ?? asked, waiter),
    subscribe: (listener: () => void) => {
      const disposers = slots.map((slot) => slot.subscribe(listener))
      return () => disposers.forEach((dispose) => dispose())
    },
  }
}
