import { useInsertionEffect, useMemo, useSyncExternalStore } from 'react'
import { currentComponentName } from '../../react/react-internals.ts'
import { subscribeToAll } from '../../stores/source.ts'
import { type RefTable, showToObserver } from '../ref-table.ts'

type WaitForRefs = (...names: string[]) => Promise<Record<string, object>>

/** Both forms of `useWaitForRefs`: a function that takes names or, given names, their state. */
export function useRefWaits(
  table: RefTable,
  names: readonly string[] | undefined,
): WaitForRefs | { allRefsReady: boolean; waitForRefs: WaitForRefs } {
  const waiter = process.env.NODE_ENV !== 'production' ? currentComponentName() : undefined
  // The names are usually written inline, so their content is the dependency, not their array.
  const key = JSON.stringify(names ?? null)
  const [slots, subscribe, waitForRefs] = useMemo(
    () => watchGroup(table, JSON.parse(key) as string[] | null, waiter),
    [table, key, waiter],
  )
  if (process.env.NODE_ENV !== 'production') {
    // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
    useInsertionEffect(() => slots.forEach((slot) => showToObserver(table, slot)), [table, slots])
  }
  const allRefsReady = useSyncExternalStore(
    subscribe,
    () => slots.every((slot) => slot.target),
    () => slots.length === 0,
  )
  const state = useMemo(() => ({ allRefsReady, waitForRefs }), [allRefsReady, waitForRefs])
  return names ? state : waitForRefs
}

function watchGroup(table: RefTable, names: readonly string[] | null, waiter: string | undefined) {
  const slots = (names ?? []).map((name) => table.slot(name))
  const subscribe = (listener: () => void) => subscribeToAll(slots, listener)
  const waitForRefs: WaitForRefs = (...asked) => table.waitFor(names ?? asked, waiter)
  return [slots, subscribe, waitForRefs] as const
}
