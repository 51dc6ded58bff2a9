import type { Limits } from './limits.ts'

/** Once the budget is spent, this many leading entries of each open container are still worth showing. */
const SPARED_ENTRIES = 100
/** The share of the budget that each of those may use, and that all of them may use together. */
const ALLOWANCE = 0.01
const RESERVE = 0.1
const CLOCK_INTERVAL = 256

/**
 * What is left for one value. A small reserve lies beyond the limits, so that one huge field does not hide
 * the small fields that follow it.
 */
export class Budget {
  bytes = 0
  readonly #limits: Limits
  readonly #now: () => number
  #values = 0
  #ceiling = 1
  #deadline: number | undefined
  #isLate = false

  constructor(limits: Limits, now: () => number) {
    this.#limits = limits
    this.#now = now
  }

  get isSpent(): boolean {
    return this.#used >= this.#ceiling
  }

  get bytesLeft(): number {
    return Math.floor(this.#limits.bytes * this.#ceiling - this.bytes)
  }

  /** How many entries of a container are worth listing. */
  get rowsLeft(): number {
    if (this.isSpent) return 0
    const left = Math.ceil(this.#limits.values * this.#ceiling - this.#values)
    return Math.min(this.#limits.rows, Math.max(left, SPARED_ENTRIES))
  }

  countEntry(): void {
    this.bytes += 1
    // Most values are small, and never pay for a look at the clock.
    if (++this.#values % CLOCK_INTERVAL !== 0) return
    const now = this.#now()
    this.#deadline ??= now + this.#limits.milliseconds
    this.#isLate = now > this.#deadline
  }

  /** Lends from the reserve for the entry at `index`, if that is deserved. Call `repay` after the entry. */
  borrow(index: number): boolean {
    if (index >= SPARED_ENTRIES || this.#ceiling !== 1 || this.#used >= 1 + RESERVE) return false
    this.#ceiling = this.#used + ALLOWANCE
    return true
  }

  repay(): void {
    this.#ceiling = 1
  }

  get #used(): number {
    if (this.#isLate) return Infinity
    return Math.max(this.bytes / this.#limits.bytes, this.#values / this.#limits.values)
  }
}
