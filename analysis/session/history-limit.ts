export interface SessionLimits {
  readonly maxEvents: number
  readonly maxBytes: number
}

export const LIVE_LIMITS: SessionLimits = { maxEvents: 200_000, maxBytes: 256 * 1024 * 1024 }

/** Forgetting means a pass over every list, so it frees this share of the limit at a time. */
const HEADROOM = 0.05

interface Batch {
  readonly lastKey: number
  readonly events: number
  readonly bytes: number
}

/** Adds up the sizes of the batches, and says when the oldest must be dropped. */
export class HistoryLimit {
  /** How many events have been forgotten. */
  forgotten = 0
  readonly #limits: SessionLimits
  #batches: Batch[] = []
  #events = 0
  #bytes = 0

  constructor(limits: SessionLimits) {
    this.#limits = limits
  }

  /** If this batch passes a limit, returns the key up to which events are to be forgotten. */
  add(batch: Batch): number | undefined {
    this.#batches.push(batch)
    this.#events += batch.events
    this.#bytes += batch.bytes
    if (this.#load <= 1) return undefined

    let lastKey: number | undefined
    let count = 0
    for (const oldest of this.#batches) {
      if (this.#load <= 1 - HEADROOM || oldest === batch) break
      this.#events -= oldest.events
      this.#bytes -= oldest.bytes
      this.forgotten += oldest.events
      lastKey = oldest.lastKey
      count++
    }
    this.#batches = this.#batches.slice(count)
    return lastKey
  }

  clear(): void {
    this.#batches = []
    this.#events = this.#bytes = this.forgotten = 0
  }

  get #load(): number {
    return Math.max(this.#events / this.#limits.maxEvents, this.#bytes / this.#limits.maxBytes)
  }
}
