import type { Clock } from '../../clock.ts'
import type { Entry } from '../../protocol/baseline.ts'
import type { Source } from '../../protocol/places.ts'
import { setBounded } from '../set-bounded.ts'
import { Script } from './script.ts'
import type { SourceReader } from './source-reader.ts'
import { ownAddress, Stack, type Call } from './stack.ts'
import { trimStack } from './stack-text.ts'

/** Besides those of handlers and registers. Beyond it the oldest is forgotten, and gets a new id if it comes again. */
export const MAX_STACKS = 1000
const MAX_SCRIPTS = 500
const FRAME_BYTES = 80
/** An export waits no longer for a server that does not answer. */
const MAP_WAIT_MS = 3000
/** The `source` command gives this many lines on each side, of at most this length. */
const CONTEXT_LINES = 4
const LINE_LENGTH = 200

/** Where the table writes its records. */
interface Output {
  readonly nextId: () => number
  readonly append: (entry: Entry, retained?: number) => void
}

/** Keeps each distinct stack once, puts it in the history when a record first names it, and maps it later. */
export class StackTable {
  readonly #output: Output
  readonly #clock: Clock
  readonly #reader: SourceReader | undefined
  readonly #byText = new Map<string, Stack>()
  readonly #byHash = new Map<number, Stack>()
  readonly #byId = new Map<number, Stack>()
  /** Those in the history that no handler or register names, the least recently used first. */
  readonly #unused = new Set<Stack>()
  readonly #scripts = new Map<
    string,
    { readonly loading: Promise<Script | undefined>; script?: Script | undefined }
  >()
  #generation = 0
  #root: string | undefined
  /** Of a bundle's chunks, only the one with the recorder tells which modules are Actionscope's. */
  #ownRoot: string | undefined

  /** With no `reader`, nothing is mapped. */
  constructor(output: Output, clock: Clock, reader: SourceReader | undefined) {
    this.#output = output
    this.#clock = clock
    this.#reader = reader
  }

  /** The stack that was interned with this hash, if it is still known. */
  withHash(hash: number | undefined): Stack | undefined {
    this.#dropReplacedCode()
    return hash === undefined ? undefined : this.#byHash.get(hash)
  }

  /** `isCaptured` is false for the stack of an error. Gives nothing for a text with no frames. */
  intern(text: string, isCaptured = true, hash?: number): Stack | undefined {
    this.#dropReplacedCode()
    const key = trimStack(text)
    let stack = this.#byText.get(key)
    if (!stack) setBounded(this.#byText, key, (stack = new Stack(key, isCaptured)), MAX_STACKS)
    if (stack.calls.length === 0) return undefined
    if (hash !== undefined) setBounded(this.#byHash, hash, stack, MAX_STACKS)
    return stack
  }

  /** The id by which the next record may name a stack. */
  idOf(stack: Stack | undefined): number | undefined {
    if (stack && this.#unused.delete(stack)) this.#unused.add(stack)
    if (!stack || stack.id !== undefined) return stack?.id
    stack.id = this.#output.nextId()
    this.#byId.set(stack.id, stack)
    for (const call of stack.calls) {
      if (call.dependency !== undefined || !this.#reader?.canRead(call.served.url)) call.script = null
    }
    this.#append(stack)
    if (stack.calls.some(({ script }) => script === undefined))
      this.#clock.after(0, () => void this.#map(stack))
    this.#markUnused(stack)
    return stack.id
  }

  /** Like `idOf`, for a record that lasts. The stack stays until `release`. */
  retain(stack: Stack | undefined): number | undefined {
    const id = this.idOf(stack)
    if (stack && stack.users++ === 0) this.#unused.delete(stack)
    return id
  }

  release(stack: Stack | undefined): void {
    if (stack && --stack.users === 0) this.#markUnused(stack)
  }

  /** The script of a call, if it has been read. */
  scriptOf(call: Call): Script | undefined {
    return call.script ?? this.#scripts.get(call.served.url)?.script
  }

  /** Maps every stack in the history now. Those whose scripts take too long to read stay as they were served. */
  async mapAll(): Promise<void> {
    const mapped = Promise.all(Array.from(this.#byId.values(), (stack) => this.#map(stack)))
    await new Promise<void>((resolve) => {
      const cancelTimer = this.#clock.after(MAP_WAIT_MS, resolve)
      void mapped.finally(cancelTimer).finally(resolve)
    })
  }

  async source(stack: number, frame: number): Promise<Source> {
    const { served, script, original } = await this.#findCall(stack, frame)
    const { line, column } = original ?? served
    const firstLine = Math.max(1, line - CONTEXT_LINES)
    // A minified script is one long line.
    const start = column > LINE_LENGTH ? column - LINE_LENGTH / 2 : 0
    return {
      lines: (original?.lines ?? script?.lines ?? [])
        .slice(firstLine - 1, line + CONTEXT_LINES)
        .map((text) => text.slice(start, start + LINE_LENGTH)),
      firstLine,
      served: { url: served.url, line: served.line, column: served.column },
      url: original?.url,
      path: this.#pathOf(original),
      canOpenInEditor: original !== undefined && this.#reader?.findEditor() !== undefined,
    }
  }

  async openInEditor(stack: number, frame: number): Promise<void> {
    const { original } = await this.#findCall(stack, frame)
    if (!original) throw new Error('This place has no source map, so its file is not known.')
    const open = this.#reader?.findEditor()
    if (!open) throw new Error('This page has no dev server that can open an editor.')
    await open(this.#pathOf(original) ?? original.file, original.line, original.column)
  }

  #dropReplacedCode(): void {
    if (!this.#reader || this.#reader.generation === this.#generation) return
    this.#generation = this.#reader.generation
    for (const table of [this.#byHash, this.#byText, this.#scripts]) table.clear()
  }

  #pathOf(original: Call['original']): string | undefined {
    const root = this.#reader?.root?.() ?? this.#root
    return original?.path ?? (original && root && root + original.file)
  }

  async #findCall(id: number, frame: number): Promise<Call> {
    const stack = this.#byId.get(id)
    const call = stack?.calls[frame]
    if (!stack || !call) throw new Error('The page no longer holds this place.')
    await this.#map(stack)
    return call
  }

  async #map(stack: Stack): Promise<void> {
    const pending = stack.calls.filter(({ script }) => script === undefined)
    const scripts = await Promise.all(pending.map(({ served }) => this.#load(served.url)))
    const { bundle } = ownAddress()
    if (bundle && this.#reader?.canRead(bundle)) this.#ownRoot ??= (await this.#load(bundle))?.ownRoot
    if (pending[0]?.script !== undefined || pending.length === 0) return
    this.#ownRoot ??= scripts.find((script) => script?.ownRoot !== undefined)?.ownRoot
    for (const [index, call] of pending.entries()) {
      call.script = scripts[index] ?? null
      try {
        call.original = call.script?.toOriginal(call.served, this.#ownRoot)
      } catch {
        // The map is damaged, so the frame stays as it was served.
      }
      this.#root ??= call.script?.root
    }
    this.#append(stack)
  }

  async #load(url: string): Promise<Script | undefined> {
    if (!this.#reader) return undefined
    const known = this.#scripts.get(url) ?? { loading: Script.load(url, this.#reader) }
    setBounded(this.#scripts, url, known, MAX_SCRIPTS)
    return (known.script = await known.loading)
  }

  #append(stack: Stack): void {
    if (stack.id === undefined) return
    this.#output.append(
      { kind: 'stack', id: stack.id, frames: stack.toFrames(this.#ownRoot) },
      stack.calls.length * FRAME_BYTES,
    )
  }

  #markUnused(stack: Stack): void {
    this.#unused.add(stack)
    const [oldest] = this.#unused
    if (this.#unused.size <= MAX_STACKS || oldest?.id === undefined) return
    this.#unused.delete(oldest)
    this.#byId.delete(oldest.id)
    this.#output.append({ kind: 'gone', id: oldest.id })
    oldest.id = undefined
  }
}
