import type { RecordingEntry } from '../../recording/format.ts'
import type { Journal } from './journal.ts'
import { Patcher } from './patcher.ts'

/** All that the page's history holds, as the entries of a recording. */
export function* entriesOf({ history, capture }: Journal): Generator<RecordingEntry> {
  const patcher = new Patcher(capture)
  for (const entry of history.all()) {
    const record = patcher.toRecord(entry)
    yield record.kind === 'snapshot-end'
      ? { kind: record.kind, missed: record.events - (record.cleared ?? 0) }
      : record
  }
}
