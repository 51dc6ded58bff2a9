/** How many equal spans of time the activity is counted in. */
export const SPANS = 120

const FIRST_SPAN_MS = 10

/** How many dispatches there were, and how many failed, over time. The spans widen as the log grows. */
export class Activity {
  /** When the first span starts. */
  start = 0
  /** The length of each span, in milliseconds. */
  span = FIRST_SPAN_MS
  /** By span, up to the last that has a dispatch. */
  counts: number[] = []
  failures: number[] = []

  add(time: number): void {
    if (this.counts.length === 0) this.start = time
    while (time - this.start >= this.span * SPANS) {
      this.span *= 2
      this.counts = inPairs(this.counts)
      this.failures = inPairs(this.failures)
    }
    increment(this.counts, this.indexOf(time))
  }

  /** `time` is that of a dispatch that was added. */
  addFailure(time: number): void {
    increment(this.failures, this.indexOf(time))
  }

  /** The span that a time falls in, or the nearest. */
  indexOf(time: number): number {
    return Math.max(0, Math.min(SPANS - 1, Math.floor((time - this.start) / this.span)))
  }
}

function increment(counts: number[], index: number): void {
  while (counts.length <= index) counts.push(0)
  counts[index] = (counts[index] ?? 0) + 1
}

function inPairs(counts: readonly number[]): number[] {
  return Array.from(
    { length: Math.ceil(counts.length / 2) },
    (_, index) => (counts[2 * index] ?? 0) + (counts[2 * index + 1] ?? 0),
  )
}
