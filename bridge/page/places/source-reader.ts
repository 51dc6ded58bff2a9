import type { OriginalFile } from './paths.ts'

/** What only a host that runs files can tell. */
export interface Files {
  /** The `file:` URL for the address of a stack frame. */
  urlOf(address: string): string
  at(url: string): OriginalFile
}

/** How the recorder gets at scripts and their source maps. A page fetches them; another host may read files. */
export interface SourceReader {
  /** With this, a script that has no map is an original: Node ran it as it is, or a test runner has mapped the stack. */
  readonly files?: Files
  /** Whether `readScript` may have this address of a stack frame. */
  canRead(url: string): boolean
  /** The text that the engine ran. Gives nothing, or rejects, if that cannot be had. */
  readScript(url: string): Promise<string | undefined>
  readMap(url: string): Promise<string | undefined>
  /** The path under which a dev server serves the project's root, with a slash at each end. */
  base(): string
  /** The project's folder, with a slash at its end, if the host is told it. */
  root?(): string | undefined
  /** Changes when an address that was read before may now stand for other code. */
  readonly generation: number
  /** Gives a function that opens a file in the editor, if there is a dev server that can. */
  findEditor(): ((file: string, line: number, column: number) => Promise<void>) | undefined
  close(): void
}
