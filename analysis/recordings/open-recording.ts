import { isEvent, type WireRecord } from '../../bridge/protocol/records.ts'
import type { RecordingEntry, RecordingHeader } from '../../bridge/recording/format.ts'
import { OrphanCounter } from '../../bridge/recording/orphan-counter.ts'
import { readRecording } from '../../bridge/recording/read-recording.ts'
import type { Store } from '../session/model.ts'
import { Session } from '../session/session.ts'

/** A recording opens whole: the limit on its file is the only one. */
const NO_LIMITS = { maxEvents: Infinity, maxBytes: Infinity }

export interface OpenedRecording {
  readonly header: RecordingHeader
  readonly session: Session
  /** How many entries name something that is not in the file. */
  readonly orphans: number
  /** The stores of each page load, oldest first. The session lists only those of the last. */
  readonly loads: readonly PageLoad[]
}

interface PageLoad {
  /** The key of the row that marks its start, or 0 for the first. */
  readonly key: number
  /** Those that were still there at its end. */
  readonly present: readonly Store[]
  readonly gone: readonly Store[]
}

/** Builds a session from a file. Rejects with a sentence that names what is wrong with it. */
export async function openRecording(
  file: Blob,
  progress: (share: number) => void,
  signal?: AbortSignal,
): Promise<OpenedRecording> {
  const session = new Session(NO_LIMITS)
  const orphans = new OrphanCounter()
  const loads: PageLoad[] = []
  let loadKey = 0
  let events = 0

  const endLoad = (): void => {
    loads.push({ key: loadKey, present: session.subjects.all('store'), gone: session.subjects.gone('store') })
  }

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
        endLoad()
        session.restart()
        loadKey = session.actions.rows.at(-1)?.key ?? 0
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

  const header = await readRecording(file, { entries, progress }, signal)
  endLoad()
  return { header, session, orphans: orphans.count, loads }
}
