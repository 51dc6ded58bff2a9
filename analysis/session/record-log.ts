import { Baseline } from '../../bridge/protocol/baseline.ts'
import type { RecordingEntry } from '../../bridge/recording/format.ts'
import { applyPatch } from '../../bridge/values/patch.ts'
import { UNDEFINED, type Value } from '../../bridge/values/value.ts'

/**
 * The records that a session was built from, kept so that it can be exported. As in the page, those that are dropped
 * are folded into a baseline.
 */
export class RecordLog {
  #batches: { readonly lastKey: number; readonly entries: readonly RecordingEntry[] }[] = []
  #baseline = new Baseline()
  readonly #values = new Map<number, Value>()
  /** While a snapshot is being folded, what it has not named yet. */
  #unconfirmed = new Set<number>()

  /** `lastKey` is that of the newest event so far. */
  add(entries: readonly RecordingEntry[], lastKey: number): void {
    if (entries.length > 0) this.#batches.push({ lastKey, entries })
  }

  forget(lastKey: number): void {
    for (const batch of this.#batches) {
      if (batch.lastKey <= lastKey) for (const entry of batch.entries) this.#fold(entry)
    }
    this.#batches = this.#batches.filter((batch) => batch.lastKey > lastKey)
  }

  /** All that it holds now. `missed` is how many events came before, and are to be marked as lost. */
  entries(missed: number): RecordingEntry[] {
    const start = this.#baseline.snapshot().map((entry): RecordingEntry => {
      if (entry.kind === 'snapshot-end') return { kind: entry.kind, missed }
      if (!('held' in entry)) return entry
      const { held, ...facts } = entry
      return { ...facts, patch: { to: held as Value } }
    })
    return [...start, ...this.#batches.flatMap(({ entries }) => entries)]
  }

  #fold(entry: RecordingEntry): void {
    if ('id' in entry) this.#unconfirmed.delete(entry.id)
    switch (entry.kind) {
      case 'store':
      case 'write': {
        const { patch, ...facts } = entry
        const store = facts.kind === 'store' ? facts.id : facts.store
        const before = this.#values.has(store) ? (this.#values.get(store) ?? null) : UNDEFINED
        const held = patch ? applyPatch(before, patch) : before
        this.#values.set(store, held)
        return this.#baseline.fold({ ...facts, held })
      }
      case 'snapshot':
        this.#unconfirmed = new Set(
          this.#baseline.snapshot().flatMap((fact) => ('id' in fact ? fact.id : [])),
        )
        return
      case 'snapshot-end':
        for (const id of this.#unconfirmed) this.#fold({ kind: 'gone', id })
        return
      case 'reload':
        this.#baseline = new Baseline()
        this.#unconfirmed.clear()
        return this.#values.clear()
      case 'write-dropped':
        return
      default:
        if (entry.kind === 'gone') this.#values.delete(entry.id)
        return this.#baseline.fold(entry)
    }
  }
}
