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
  const [slots, subscribe, waitForRefs] = useMemo(
    () => watchGroup(registry, JSON.parse(key) as string[] | null, waiter),
    [registry, key, waiter],
  )
  if (process.env.NODE_ENV !== 'production') {
    // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
    useInsertionEffect(() => slots.forEach((slot) => registry.announce(slot)), [registry, slots])
  }
  const allRefsReady = useSyncExternalStore(
    subscribe,
    () => slots.every((slot) => slot.target),
    () => slots.length === 0,
  )
  const state = useMemo(() => ({ allRefsReady, waitForRefs }), [allRefsReady, waitForRefs])
  return names ? state : waitForRefs
}

function watchGroup(registry: RefRegistry, names: readonly string[] | null, waiter: string | undefined) {
  const slots = (names ?? []).map((name) => registry.slot(name))
  const subscribe = (listener: () => void) => {
    const disposers = slots.map((slot) => slot.subscribe(listener))
    return () => disposers.forEach((dispose) => dispose())
  }
  const waitForRefs: WaitForRefs = (...asked) => registry.waitFor(names ?? asked, waiter)
  return [slots, subscribe, waitForRefs] as const
}
