import { Baseline, type Entry } from '../../protocol/baseline.ts'
import { isEvent } from '../../protocol/records.ts'

/** How much the page remembers. The oldest events go when either limit is passed. */
export interface HistoryLimits {
  readonly maxEvents: number
  readonly maxBytes: number
}

/** The limits of an app that sets none. */
export const DEFAULT_HISTORY_LIMITS: HistoryLimits = { maxEvents: 10_000, maxBytes: 64 * 1024 * 1024 }

/** What an entry takes in memory before the values that it holds. */
const ENTRY_BYTES = 160
/** An entry counts as this share of `maxBytes` at most, so that one huge store value cannot push all others out. */
const LARGEST_SHARE = 1 / 2

/**
 * The page's recent past: a baseline and the entries since. An entry's position is the number of entries that
 * came before it, and never changes.
 */
export class History {
  limits = DEFAULT_HISTORY_LIMITS
  /** Each gets every new entry, unless its function says that it is paused. */
  readonly followers = new Map<History, (() => boolean) | undefined>()
  readonly #baseline = new Baseline()
  readonly #onAppend: () => void
  #entries: (Entry | undefined)[] = []
  #sizes: number[] = []
  /** The position of `#entries[0]`. */
  #offset = 0
  #start = 0
  #events = 0
  #bytes = 0

  constructor(onAppend: () => void) {
    this.#onAppend = onAppend
  }

  /** The position of the oldest entry still held. */
  get start(): number {
    return this.#start
  }

  /** The position that the next entry will have. */
  get end(): number {
    return this.#offset + this.#entries.length
  }

  at(position: number): Entry | undefined {
    return this.#entries[position - this.#offset]
  }

  /** `retained` is the memory that the entry's values will free when it goes. */
  append(entry: Entry, retained = 0): void {
    this.#entries.push(entry)
    const size = ENTRY_BYTES + Math.min(retained, this.limits.maxBytes * LARGEST_SHARE)
    this.#sizes.push(size)
    this.#bytes += size
    if (isEvent(entry)) this.#events++
    // The newest entry stays whatever its size, so that a listening panel gets to see it.
    while (
      (this.#events > this.limits.maxEvents || this.#bytes > this.limits.maxBytes) &&
      this.#start < this.end - 1
    ) {
      this.#evict()
    }
    for (const [follower, isPaused] of this.followers) if (!isPaused?.()) follower.append(entry, retained)
    this.#onAppend()
  }

  /** A history that starts from what exists now. Neither this one's limits nor its `clear` touch it. */
  follow(limits: HistoryLimits, isPaused?: () => boolean): History {
    const follower = new History(() => undefined)
    follower.limits = limits
    for (const fact of this.snapshotAt(this.end)) follower.#baseline.fold(fact)
    this.followers.set(follower, isPaused)
    return follower
  }

  /** Replaces each entry and each fact of the baseline, here and in the followers. */
  rewrite(replace: (entry: Entry) => Entry): void {
    for (const fact of this.#baseline.snapshot()) this.#baseline.fold(replace(fact))
    this.#entries = this.#entries.map((entry) => entry && replace(entry))
    for (const follower of this.followers.keys()) follower.rewrite(replace)
  }

  /** Drops every entry before `position`. */
  clear(position: number): void {
    if (position < this.#start) return
    while (this.#start < Math.min(position, this.end)) this.#evict()
    this.#baseline.markCleared()
  }

  /** What existed just before the entry at `position`, which must be held or be the end. */
  snapshotAt(position: number): Entry[] {
    const baseline = this.#baseline.clone()
    for (let next = this.#start; next < position; next++) {
      const entry = this.at(next)
      if (entry) baseline.fold(entry)
    }
    return baseline.snapshot()
  }

  /** All that is held: a snapshot of the oldest moment, and the entries since. */
  all(): Entry[] {
    return [...this.snapshotAt(this.#start), ...this.#entries.filter((entry) => entry !== undefined)]
  }

  #evict(): void {
    const index = this.#start++ - this.#offset
    const entry = this.#entries[index]
    if (entry) this.#baseline.fold(entry)
    if (entry && isEvent(entry)) this.#events--
    this.#bytes -= this.#sizes[index] ?? 0
    this.#entries[index] = undefined
    if (index * 2 < this.#entries.length) return
    this.#entries = this.#entries.slice(index + 1)
    this.#sizes = this.#sizes.slice(index + 1)
    this.#offset = this.#start
  }
}
