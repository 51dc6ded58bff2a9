// `inspectStore` where there is no page. A server may call it for each request, so a store is subscribed to only
// while something records, and few are remembered.
import { attachForeignStore, type InspectableStore, type InspectStoreOptions } from './foreign-store.ts'
import { once } from './once.ts'

const MAX_STORES = 100

interface Waiting {
  readonly name: string
  callers: number
  detach: (() => void) | undefined
}

/** Oldest first. */
const waiting = new Map<InspectableStore, Waiting>()
let isRecording = false

/** Makes the store a subject whenever something records, until the returned function is called. */
export function keepStoreWaiting(store: InspectableStore, options: InspectStoreOptions): () => void {
  const name = options?.name
  let entry = waiting.get(store)
  if (!entry || entry.name !== name) {
    forget(store)
    // With nothing recording, the earlier store of this name is that of an earlier request or test.
    for (const [other, known] of waiting) if (!isRecording && known.name === name) forget(other)
    entry = { name, callers: 0, detach: isRecording ? attachForeignStore(store, options) : undefined }
    waiting.set(store, entry)
    const [oldest = store] = waiting.keys()
    if (waiting.size > MAX_STORES) forget(oldest)
  }
  const own = entry
  own.callers++
  return once(() => {
    if (--own.callers === 0 && waiting.get(store) === own) forget(store)
  })
}

/** Attaches those that wait, and those that come, until the returned function is called. */
export function attachWaitingStores(): () => void {
  isRecording = true
  for (const [store, entry] of waiting) {
    try {
      entry.detach = attachForeignStore(store, entry)
    } catch (error) {
      // Whoever starts to record did not make the call, and must not fail for it.
      waiting.delete(store)
      console.warn(`Actionscope does not record the store "${entry.name}".`, error)
    }
  }
  return () => {
    isRecording = false
    for (const entry of waiting.values()) {
      entry.detach?.()
      entry.detach = undefined
    }
  }
}

function forget(store: InspectableStore): void {
  waiting.get(store)?.detach?.()
  waiting.delete(store)
}
