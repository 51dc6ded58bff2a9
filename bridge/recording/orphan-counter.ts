import type { RecordingEntry } from './format.ts'

/** Counts the entries of a recording whose parent (a dispatch, a run, a register, a store or a ref) is not in it. */
export class OrphanCounter {
  count = 0
  readonly #ids = new Set<number>()
  /** Ids rise, so a parent below this one may have been lost in a gap, which the log already shows. */
  #firstIdAfterGap = 0

  add(entry: RecordingEntry): void {
    if (entry.kind === 'reload') {
      this.#ids.clear()
      this.#firstIdAfterGap = 0
    }
    if (entry.kind === 'snapshot-end' && entry.missed > 0) this.#firstIdAfterGap = Infinity
    if ('id' in entry && 'time' in entry && this.#firstIdAfterGap === Infinity)
      this.#firstIdAfterGap = entry.id

    const parent = parentOf(entry)
    if (parent !== undefined && !this.#ids.has(parent) && parent >= this.#firstIdAfterGap) this.count++
    else if ('id' in entry) this.#ids.add(entry.id)
  }
}

function parentOf(entry: RecordingEntry): number | undefined {
  if ('dispatch' in entry) return entry.dispatch
  if ('run' in entry) return entry.run
  if ('register' in entry) return entry.register
  if ('store' in entry) return entry.store
  return 'ref' in entry ? entry.ref : undefined
}
