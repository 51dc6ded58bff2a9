import type { Files, SourceReader } from './source-reader.ts'

/** Whether the address of a stack frame is a file's. Node gives a URL for an ES module, and a path for any other. */
export function isFile(address: string): boolean {
  return /^(file:\/\/|\/|[A-Za-z]:[/\\])/.test(address)
}

/** Reads scripts and source maps from the disk. The project is the folder in which Node was started. */
export class FileSourceReader implements SourceReader {
  readonly generation = 0
  readonly files: Files
  readonly #read: (address: string) => string

  constructor(node: NodeJS.Process) {
    const { readFileSync } = node.getBuiltinModule('node:fs')
    const paths = node.getBuiltinModule('node:path')
    const { fileURLToPath, pathToFileURL } = node.getBuiltinModule('node:url')
    const root = node.cwd()
    const pathOf = (address: string): string =>
      address.startsWith('file:') ? fileURLToPath(address) : address
    this.#read = (address) => readFileSync(pathOf(address), 'utf8')
    this.files = {
      urlOf: (address) => pathToFileURL(pathOf(address)).href,
      at(url) {
        const path = pathOf(url)
        return { file: paths.relative(root, path).replaceAll(paths.sep, '/'), path }
      },
    }
  }

  canRead(address: string): boolean {
    return isFile(address)
  }

  async readScript(address: string): Promise<string> {
    return this.#read(address)
  }

  async readMap(url: string): Promise<string | undefined> {
    return isFile(url) ? this.#read(url) : undefined
  }

  base(): string {
    return '/'
  }

  findEditor(): undefined {
    return undefined
  }

  close(): void {}
}
