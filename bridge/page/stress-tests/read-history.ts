import { storeNames, type StoreValues } from '../../../stress/internal.ts'
import type { History } from '../history/history.ts'
import type { StoreRecorder } from '../recorder/store-recorder.ts'

/** The states in the page's history at which no dispatch was in flight, oldest first. */
export function statesSeen(history: History, stores: StoreRecorder): StoreValues[] {
  const present = stores.all()
  const names = storeNames(present.map(({ store }) => store))
  // A store that cannot take back every state that it had is not driven.
  const nameOf = new Map(
    present.map(({ id, store }, index) => [
      id,
      store.whyNotRestored || store.whyReadOnly ? undefined : names[index],
    ]),
  )
  const values = new Map<string, unknown>()
  const inFlight = new Set<number>()
  const states: StoreValues[] = []
  let isNew = true
  const note = (): void => {
    if (isNew && values.size > 0) states.push(Object.fromEntries(values))
    isNew = false
  }

  for (const entry of history.all()) {
    if ((entry.kind === 'dispatch' || entry.kind === 'write') && inFlight.size === 0) note()
    if (entry.kind === 'dispatch') inFlight.add(entry.id)
    if (entry.kind === 'dispatch-end') inFlight.delete(entry.dispatch)
    if (entry.kind !== 'store' && entry.kind !== 'write') continue
    const name = nameOf.get(entry.kind === 'store' ? entry.id : entry.store)
    if (name === undefined) continue
    values.set(name, entry.held)
    isNew = true
  }
  note()
  return states
}

/** Gives a function that says whether any dispatch in the history is still in flight. */
export function watchDispatches(history: History): () => boolean {
  const inFlight = new Set<number>()
  let position = history.start
  return () => {
    for (; position < history.end; position++) {
      const entry = history.at(position)
      if (entry?.kind === 'dispatch') inFlight.add(entry.id)
      if (entry?.kind === 'dispatch-end') inFlight.delete(entry.dispatch)
    }
    return inFlight.size > 0
  }
}
