import { contentOf, type Value } from '../../bridge/values/value.ts'

const KEPT = 8
/** Action names may be made up at run time. */
export const MAX_ACTIONS = 1000

/** For each action that was lately dispatched, the last few payloads that differed from one another. */
export class RecentPayloads {
  readonly #byAction = new Map<string, Map<string, Value>>()

  add(action: string, payload: Value): void {
    const payloads = this.#byAction.get(action) ?? new Map<string, Value>()
    putLast(this.#byAction, action, payloads, MAX_ACTIONS)
    putLast(payloads, contentOf(payload), payload, KEPT)
  }

  /** Oldest first. */
  of(action: string): Value[] {
    return [...(this.#byAction.get(action)?.values() ?? [])]
  }
}

/** Makes an entry the newest, and lets the oldest go if there are then more than `limit`. */
function putLast<Entry>(map: Map<string, Entry>, key: string, entry: Entry, limit: number): void {
  map.delete(key)
  map.set(key, entry)
  if (map.size <= limit) return
  const [oldest = key] = map.keys()
  map.delete(oldest)
}
