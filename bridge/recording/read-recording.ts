import * as v from 'valibot'
import {
  entrySchema,
  FORMAT,
  FORMAT_VERSION,
  headerSchema,
  type RecordingEntry,
  type RecordingHeader,
} from './format.ts'
import { JsonSplitter } from './json-splitter.ts'
import { unpack } from './unpack.ts'
import { Unwrapper } from './unwrapper.ts'

const NOT_OURS = 'It is JSON, but not an Actionscope recording.'

/** By kind. The whole schema would try one kind after another, for every entry. */
const SCHEMAS = new Map<unknown, (typeof entrySchema.options)[number]>(
  entrySchema.options.map((schema) => [schema.entries.kind.literal, schema]),
)

/** Is called while a recording is read. */
export interface ReadListener {
  /** The next entries, and the length of their text. Throw to refuse them. */
  entries(entries: RecordingEntry[], length: number): void
  /** From 0 to 1. */
  progress(share: number): void
}

/** Reads a recording a part at a time. Rejects with a sentence that names what is wrong with the file. */
export async function readRecording(
  file: Blob,
  listener: ReadListener,
  signal?: AbortSignal,
): Promise<RecordingHeader> {
  const reading = new Reading(listener)
  let decoder: TextDecoder | undefined
  for await (const bytes of unpack(file, (share) => signal?.aborted || listener.progress(share))) {
    signal?.throwIfAborted()
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true })
    reading.push(decode(decoder, bytes))
  }
  reading.push('', true)
  listener.progress(1)
  return reading.finish()
}

class Reading {
  readonly #listener: ReadListener
  readonly #members = new Map<string, unknown>()
  readonly #unwrapper = new Unwrapper()
  readonly #splitter = new JsonSplitter('entries', {
    member: (text) => this.#takeMember(text),
    listOpened: () => this.#members.set('entries', true),
    item: (text) => this.#takeEntry(text),
  })
  #entries: RecordingEntry[] = []
  #count = 0
  /** The first fault in the content. It is told only once the file is known to be ours, and of this version. */
  #damage: string | undefined

  constructor(listener: ReadListener) {
    this.#listener = listener
  }

  push(text: string, isLast = false): void {
    this.#splitter.push(this.#unwrapper.push(text, isLast))
    try {
      if (!this.#damage) this.#listener.entries(this.#entries, text.length)
    } catch (error) {
      this.#damage = (error as Error).message
    }
    this.#entries = []
    this.#refuseIfWrong()
  }

  finish(): RecordingHeader {
    const { opener, isComplete, trailer } = this.#splitter
    if (opener === undefined) throw new Error('The file is empty.')
    if (!isComplete) throw new Error('The file ends too early. It was cut short when it was saved or sent.')
    if (!this.#members.has('format'))
      throw new Error(this.#damage?.includes('JSON') ? 'It is not valid JSON.' : NOT_OURS)
    if (!this.#members.has('version')) throw new Error('It is damaged: it has no version.')
    if (trailer === '{' || (trailer !== undefined && !this.#unwrapper.hasIntroduction))
      throw new Error('It has more text after the end of the recording.')
    if (this.#members.get('entries') !== true) throw new Error('It is damaged: it has no list of entries.')
    const header = v.safeParse(headerSchema, Object.fromEntries(this.#members))
    if (!header.success)
      throw new Error(`It is damaged: "${v.getDotPath(header.issues[0])}" is missing or wrong.`)
    return header.output
  }

  /** Refuses the file as soon as enough is known, however much of it is left. */
  #refuseIfWrong(): void {
    const { opener = '{' } = this.#splitter
    if (opener !== '{')
      throw new Error(opener === '[' ? NOT_OURS : 'It is not JSON, so it is not an Actionscope recording.')
    if (!this.#members.has('format')) return
    if (this.#members.get('format') !== FORMAT) throw new Error(NOT_OURS)
    if (!this.#members.has('version')) return
    const version = this.#members.get('version')
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      throw new Error(
        `It is of version ${version}, and this Actionscope reads up to version ${FORMAT_VERSION}. Update Actionscope.`,
      )
    }
    if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
      throw new Error(`It is damaged: its version is ${JSON.stringify(version).slice(0, 40)}.`)
    if (this.#damage) throw new Error(`It is damaged: ${this.#damage}.`)
  }

  #takeMember(text: string): void {
    try {
      for (const [key, value] of Object.entries(JSON.parse(`{${text}}`) as object))
        this.#members.set(key, value)
    } catch {
      this.#damage ??= `${JSON.stringify(text.trim().slice(0, 30))} is not valid JSON`
    }
  }

  #takeEntry(text: string): void {
    this.#count++
    if (this.#damage) return
    try {
      const json = JSON.parse(text) as { kind?: unknown } | null
      const entry = v.safeParse(SCHEMAS.get(json?.kind) ?? entrySchema, json, { abortEarly: true })
      if (entry.success) this.#entries.push(entry.output)
      else
        this.#damage = `in entry ${this.#count}, "${v.getDotPath(entry.issues[0]) ?? 'kind'}" is missing or wrong`
    } catch {
      this.#damage = `entry ${this.#count} is not valid JSON`
    }
  }
}

/** By the byte-order mark; or without one by the first character, which in JSON is always ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8'
}

function decode(decoder: TextDecoder, bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes, { stream: true })
  } catch {
    throw new Error('It is not UTF-8 or UTF-16 text. If it is a recording, save it again as UTF-8.')
  }
}
