/** How much the panel remembers. */
export interface PanelLimits {
  readonly maxEvents: number
  readonly maxBytes: number
}

/** The limits for a live app. */
export const PANEL_LIMITS: PanelLimits = { maxEvents: 200_000, maxBytes: 256 * 1024 * 1024 }

/** Forgetting means a pass over every list, so it frees this share of the limit at a time. */
const HEADROOM = 0.05

interface Line {
  readonly lastKey: number
  readonly events: number
  readonly bytes: number
}

/** Counts what the batches brought in, and says when the oldest must go. */
export class Ledger {
  /** How many events have been forgotten. */
  forgotten = 0
  readonly #limits: PanelLimits
  #lines: Line[] = []
  #events = 0
  #bytes = 0

  constructor(limits: PanelLimits) {
    this.#limits = limits
  }

  /** Enters one batch. If that passes a limit, gives the key up to which events are to be forgotten. */
  enter(line: Line): number | undefined {
    this.#lines.push(line)
    this.#events += line.events
    this.#bytes += line.bytes
    if (this.#load <= 1) return undefined

    let lastKey: number | undefined
    let count = 0
    for (const oldest of this.#lines) {
      if (this.#load <= 1 - HEADROOM || oldest === line) break
      this.#events -= oldest.events
      this.#bytes -= oldest.bytes
      this.forgotten += oldest.events
      lastKey = oldest.lastKey
      count++
    }
    this.#lines = this.#lines.slice(count)
    return lastKey
  }

  clear(): void {
    this.#lines = []
    this.#events = this.#bytes = this.forgotten = 0
  }

  get #load(): number {
    return Math.max(this.#events / this.#limits.maxEvents, this.#bytes / this.#limits.maxBytes)
  }
}
