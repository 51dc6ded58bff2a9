import { createReadStream } from 'node:fs'
import { InputError } from '../analysis/input-error.ts'
import { openRecording, type OpenedRecording } from '../analysis/recordings/open-recording.ts'
import { MAX_FILE_BYTES } from '../bridge/recording/format.ts'
import { addressIn, readLiveRecording } from './live-source.ts'
import { showProgress } from './output/progress.ts'
import type { Terminal } from './terminal.ts'

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file.',
  ENOTDIR: 'there is no such file.',
  EISDIR: 'it is a folder.',
  EACCES: 'there is no permission to read it.',
}

/** Throws a sentence that names the source and what is wrong with it. */
export async function openSource(
  source: string,
  page: string | undefined,
  terminal: Terminal,
): Promise<{ file: Blob; recording: OpenedRecording }> {
  const progress = showProgress(terminal)
  try {
    const file = await readSource(source, page, terminal)
    return { file, recording: await openRecording(file, progress.update) }
  } catch (error) {
    if (error instanceof InputError) throw error
    const { code = '', message } = error as NodeJS.ErrnoException
    const reason = FILE_ERRORS[code] ?? message.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())
    throw new InputError(`Could not open ${source === '-' ? 'standard input' : source}: ${reason}`)
  } finally {
    progress.end()
  }
}

/** The one place where a source is read. It gives bytes and not text, since a recording may be packed. */
async function readSource(source: string, page: string | undefined, { stdin }: Terminal): Promise<Blob> {
  const address = addressIn(source)
  if (address) return new Blob([await readLiveRecording(address, page)])
  if (page !== undefined)
    throw new InputError('--page applies only if the source is the address of a dev server.')
  if (source !== '-') return collect(createReadStream(source, { highWaterMark: 1024 * 1024 }))
  if (stdin.isTTY) throw new InputError('The source "-" is standard input, but nothing is piped to it.')
  return collect(stdin)
}

async function collect(stream: AsyncIterable<Uint8Array>): Promise<Blob> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of stream) {
    size += chunk.length
    if (size > MAX_FILE_BYTES) throw new Error(`It is over the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB.`)
    chunks.push(chunk)
  }
  return new Blob([Buffer.concat(chunks)])
}
