import type { Entry } from '../../protocol/baseline.ts'
import type { WireRecord } from '../../protocol/records.ts'
import type { RecordingEntry } from '../../recording/format.ts'
import { diff } from '../../values/diff.ts'
import type { Encoding } from '../../values/earlier-entries.ts'
import { STORE_LIMITS } from '../../values/limits.ts'
import type { Capture } from './capture.ts'
import type { HistoryWriter } from './history-writer.ts'

/**
 * Turns entries into records for one reader. It remembers each store as that reader last saw it and diffs
 * against that, so a patch fits whatever the app has done to its old values since.
 */
export class Patcher {
  readonly #capture: Capture
  /** The redaction sees each value of a store under the store's name. */
  readonly #names = new Map<number, string>()
  #sent = new Map<number, Encoding>()
  /** During a snapshot, the stores from before it. Those that it does not name are gone. */
  #unconfirmed = new Map<number, Encoding>()

  constructor(capture: Capture) {
    this.#capture = capture
  }

  toRecord(entry: Entry): WireRecord {
    if (!('held' in entry)) {
      if (entry.kind === 'gone') for (const known of [this.#sent, this.#names]) known.delete(entry.id)
      else if (entry.kind === 'snapshot')
        [this.#sent, this.#unconfirmed] = [new Map<number, Encoding>(), this.#sent]
      else if (entry.kind === 'snapshot-end') this.#unconfirmed.clear()
      return entry
    }

    const { held, ...record } = entry
    const store = record.kind === 'store' ? record.id : record.store
    if (record.kind === 'store') this.#names.set(store, record.name)
    const earlier = this.#sent.get(store) ?? this.#unconfirmed.get(store)
    const { encoding, keptEnds } = this.#capture.value(held, STORE_LIMITS, {
      // An object that was changed in place no longer reads as it did.
      earlier: record.kind === 'write' && record.changedInPlace ? undefined : earlier,
      key: this.#names.get(store),
    })
    if (record.kind !== 'write-dropped') this.#sent.set(store, encoding)
    return {
      ...record,
      patch: earlier ? diff(earlier.value, encoding.value, keptEnds) : { to: encoding.value },
    }
  }
}

/** All that the page's history holds, or else `entries`, as the entries of a recording. */
export function* entriesOf(
  { history, capture }: HistoryWriter,
  entries = history.all(),
): Generator<RecordingEntry> {
  const patcher = new Patcher(capture)
  for (const entry of entries) {
    const record = patcher.toRecord(entry)
    yield record.kind === 'snapshot-end'
      ? { kind: record.kind, missed: record.events - (record.cleared ?? 0) }
      : record
  }
}
