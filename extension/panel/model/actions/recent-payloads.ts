import type { Value } from '../../../../bridge/values/value.ts'

const KEPT = 8

/** For each action, the last few payloads that differed from one another. */
export class RecentPayloads {
  readonly #byAction = new Map<string, Map<string, Value>>()

  add(action: string, payload: Value): void {
    const payloads = this.#byAction.get(action) ?? new Map<string, Value>()
    this.#byAction.set(action, payloads)
    const key = JSON.stringify(payload)
    payloads.delete(key)
    payloads.set(key, payload)
    const [oldest] = payloads.keys()
    if (oldest !== undefined && payloads.size > KEPT) payloads.delete(oldest)
  }

  /** Oldest first. */
  of(action: string): Value[] {
    return [...(this.#byAction.get(action)?.values() ?? [])]
  }
}
