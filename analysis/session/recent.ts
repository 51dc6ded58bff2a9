import { contentOf, type Value } from '../../bridge/values/value.ts'

/** How many of a handler's latest runs its percentiles and its sparkline are made from. */
export const RECENT_RUNS = 200

export class RecentDurations {
  readonly #values: number[] = []
  #sorted: number[] | undefined

  /** Oldest first. */
  get values(): readonly number[] {
    return this.#values
  }

  add(duration: number): void {
    if (this.#values.push(duration) > RECENT_RUNS) this.#values.shift()
    this.#sorted = undefined
  }

  /** By nearest rank, so that it is always the time of a real run. */
  percentile(percent: number): number | undefined {
    this.#sorted ??= this.#values.toSorted((a, b) => a - b)
    return this.#sorted[Math.ceil((percent * this.#sorted.length) / 100) - 1]
  }
}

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
