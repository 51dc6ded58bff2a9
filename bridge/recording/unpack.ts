import { MAX_FILE_BYTES } from './format.ts'

/** Small enough that the work on one never holds up input for long. */
const CHUNK_BYTES = 256 * 1024
/** Packed text may grow a thousand times. */
const PACKED_CHUNK_BYTES = 16 * 1024
const DAMAGED = 'It is an archive that is damaged or was cut short.'

/** The first bytes of each kind of archive, in hexadecimal. */
const ARCHIVES = Object.entries({
  gzip: /^1f8b/,
  zip: /^504b0(304|506)/,
  '7z': /^377abcaf/,
  rar: /^526172211a/,
  xz: /^fd377a58/,
  bzip2: /^425a683.3141/,
  zstd: /^28b52ffd/,
  tar: /^.{514}7573746172(00|2020)/,
})

/** The bytes of a file, or of the file packed in it if it is a gzip or zip archive. `progress` goes from 0 to 1. */
export async function* unpack(file: Blob, progress: (share: number) => void): AsyncGenerator<Uint8Array> {
  const limit = `the limit is ${megabytes(MAX_FILE_BYTES)} MB.`
  if (file.size > MAX_FILE_BYTES) throw new Error(`It is ${megabytes(file.size)} MB, and ${limit}`)
  const first = await read(file, 0, CHUNK_BYTES)
  const archive = archiveOf(first)
  if (archive === undefined) {
    yield first
    yield* chunksOf(file, CHUNK_BYTES, progress, CHUNK_BYTES)
    return
  }
  if (archive !== 'gzip' && archive !== 'zip') throw new Error(`It is a ${archive} archive. Unpack it first.`)

  let size = 0
  for await (const bytes of archive === 'gzip' ? inflate(file, 'gzip', progress) : unzip(file, progress)) {
    if (size === 0 && archiveOf(bytes)) throw new Error('It has another archive in it. Unpack it first.')
    size += bytes.length
    if (size > MAX_FILE_BYTES) throw new Error(`It is too large once unpacked: ${limit}`)
    yield bytes
  }
}

function archiveOf(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 264), (byte) => byte.toString(16).padStart(2, '0')).join('')
  return ARCHIVES.find(([, signature]) => signature.test(start))?.[0]
}

async function read(file: Blob, start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await file.slice(start, start + length).arrayBuffer())
}

async function* chunksOf(
  file: Blob,
  length: number,
  progress: (share: number) => void,
  from = 0,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for (let start = from; start < file.size; start += length) {
    progress(start / file.size)
    yield await read(file, start, length)
  }
}

async function* inflate(
  file: Blob,
  format: CompressionFormat,
  progress: (share: number) => void,
): AsyncGenerator<Uint8Array> {
  const chunks = chunksOf(file, PACKED_CHUNK_BYTES, progress)
  const packed = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await chunks.next()
      if (next.done) controller.close()
      else controller.enqueue(next.value)
    },
  })
  const reader = packed.pipeThrough(new DecompressionStream(format)).getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
  } catch {
    throw new Error(DAMAGED)
  } finally {
    await chunks.return(undefined)
    await reader.cancel().catch(() => undefined)
  }
}

interface ZipEntry {
  readonly name: string
  readonly isEncrypted: boolean
  readonly method: number
  readonly packedSize: number
  readonly offset: number
}

/** The offsets here and in `listZip` are those of PKWARE's APPNOTE.TXT, section 4.3. */
async function* unzip(file: Blob, progress: (share: number) => void): AsyncGenerator<Uint8Array> {
  const { isEncrypted, method, packedSize, offset } = chooseEntry(await listZip(file))
  if (isEncrypted) throw new Error('It is a zip archive with a password. Unpack it first.')
  if ((method !== 0 && method !== 8) || packedSize === 0xff_ff_ff_ff)
    throw new Error('It is a kind of zip archive that cannot be read here. Unpack it first.')
  const header = new DataView((await read(file, offset, 30)).buffer)
  if (header.byteLength < 30) throw new Error(DAMAGED)
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true)
  const data = file.slice(start, start + packedSize)
  yield* method === 0 ? chunksOf(data, CHUNK_BYTES, progress) : inflate(data, 'deflate-raw', progress)
}

async function listZip(file: Blob): Promise<ZipEntry[]> {
  // The last record takes 22 bytes, and a comment may follow it.
  const tail = new DataView((await read(file, Math.max(0, file.size - 22 - 0xff_ff), file.size)).buffer)
  let end = tail.byteLength - 22
  while (end >= 0 && tail.getUint32(end, true) !== 0x06_05_4b_50) end--
  if (end < 0) throw new Error(DAMAGED)
  const bytes = await read(file, tail.getUint32(end + 16, true), tail.getUint32(end + 12, true))
  const list = new DataView(bytes.buffer)
  const entries: ZipEntry[] = []
  for (let at = 0; at + 46 <= bytes.length;) {
    const nameEnd = at + 46 + list.getUint16(at + 28, true)
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)),
      isEncrypted: (list.getUint16(at + 8, true) & 1) === 1,
      method: list.getUint16(at + 10, true),
      packedSize: list.getUint32(at + 20, true),
      offset: list.getUint32(at + 42, true),
    })
    at = nameEnd + list.getUint16(at + 30, true) + list.getUint16(at + 32, true)
  }
  return entries
}

/** The only recording, or else the only JSON file, or else the only file. */
function chooseEntry(entries: readonly ZipEntry[]): ZipEntry {
  // Folders, and the hidden files that macOS adds.
  const files = entries.filter(({ name }) => !/(^|\/)(\.[^/]*)?$/.test(name))
  for (const pattern of [/\.actionscope\.json$/i, /\.json$/i, /./]) {
    const [entry, other] = files.filter(({ name }) => pattern.test(name))
    if (entry && other)
      throw new Error(
        `It has several files in it, such as ${entry.name} and ${other.name}. Unpack it, and open one.`,
      )
    if (entry) return entry
  }
  throw new Error('It is a zip archive with no file to open.')
}

function megabytes(bytes: number): number {
  return Math.ceil(bytes / 1024 / 1024)
}
