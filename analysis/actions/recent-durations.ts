/** How many of a handler's latest runs its percentiles and its sparkline are made from. */
export const RECENT_RUNS = 200

/** The durations of a handler's latest runs. */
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
