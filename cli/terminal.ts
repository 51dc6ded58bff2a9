/** Standard output or standard error. */
interface Output {
  readonly isTTY?: boolean
  write(text: string): unknown
}

/** The part of `process` that the command uses. */
export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean }
  readonly stdout: Output
  readonly stderr: Output
  readonly env: Readonly<Record<string, string | undefined>>
}
