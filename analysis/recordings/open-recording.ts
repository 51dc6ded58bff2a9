import { isEvent, type WireRecord } from '../../bridge/protocol/records.ts'
import type { RecordingEntry, RecordingHeader } from '../../bridge/recording/format.ts'
import { OrphanCounter } from '../../bridge/recording/orphan-counter.ts'
import { readRecording } from '../../bridge/recording/read-recording.ts'
import { Session } from '../session/session.ts'

/** A recording opens whole: the limit on its file is the only one. */
const NO_LIMITS = { maxEvents: Infinity, maxBytes: Infinity }

/** Builds a session from a file. Rejects with a sentence that names what is wrong with it. */
export async function openRecording(
  file: Blob,
  progress: (share: number) => void,
  signal?: AbortSignal,
): Promise<{ header: RecordingHeader; session: Session; orphans: number }> {
  const session = new Session(NO_LIMITS)
  const orphans = new OrphanCounter()
  let events = 0

  const entries = (taken: RecordingEntry[]): void => {
    let records: WireRecord[] = []
    const flush = (): void => {
      if (!session.apply(records, 0)) throw new Error('a change does not fit the store that it is for')
      records = []
    }
    for (const entry of taken) {
      orphans.add(entry)
      if (entry.kind === 'reload') {
        flush()
        session.restart()
        events = 0
      } else if (entry.kind === 'snapshot-end') {
        records.push({ kind: entry.kind, events: (events += entry.missed) })
      } else {
        if (isEvent(entry)) events++
        records.push(entry)
      }
    }
    flush()
  }

  return { header: await readRecording(file, { entries, progress }, signal), session, orphans: orphans.count }
}
