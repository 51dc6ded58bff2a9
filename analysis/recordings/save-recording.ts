import { MAX_FILE_BYTES } from '../../bridge/recording/format.ts'
import { writeRecording, type WriteOptions } from '../../bridge/recording/write-recording.ts'
import type { Session } from '../session/session.ts'

/** Writing pauses this often, so that the panel can draw. */
const SLICE_MS = 20

/** A session as the content of a file, and how many values were masked in it. */
export async function toRecording(
  session: Session,
  options: WriteOptions,
  signal?: AbortSignal,
): Promise<{ file: Blob; masked: number | null }> {
  const writer = writeRecording(session.entries(), options)
  const parts: Blob[] = []
  for (;;) {
    const end = performance.now() + SLICE_MS
    let text = ''
    let next = writer.next()
    for (; !next.done; next = writer.next()) {
      text += next.value
      if (performance.now() >= end) break
    }
    parts.push(new Blob([text]))
    if (next.done) return { file: checked(new Blob(parts, { type: 'application/json' })), masked: next.value }
    await new Promise((resume) => setTimeout(resume))
    signal?.throwIfAborted()
  }
}

function checked(file: Blob): Blob {
  if (file.size <= MAX_FILE_BYTES) return file
  throw new Error('It would be too large to import again. Clear the history, and record less.')
}
