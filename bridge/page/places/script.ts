import {
  FlattenMap,
  isIgnored,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from '@jridgewell/trace-mapping'
import { dependencyName, findOwnRoot, toOriginalFile, type OriginalFile } from './paths.ts'
import type { Files, SourceReader } from './source-reader.ts'
import { functionAt, nestingAfter, type Nesting } from './source-text.ts'
import type { ServedFrame } from './stack-text.ts'

const MAP_COMMENT = '//# sourceMappingURL='
/** What Rolldown, webpack and esbuild write above each module of a bundle that is not minified. */
const MODULE_COMMENT = /^(?:\/\/#region |\/\*\*\*\/ "|\s*\/\/ (?=\S*\/\S+\.[cm]?[jt]sx?$))([^\s"]+)/
/** The JSX transforms of development builds name the file that they compiled. */
const JSX_FILE = /(?:_jsxFileName = |fileName: )"((?:\/|[A-Za-z]:)[^"]+)"/

/** A frame in the original source. */
export interface OriginalFrame extends OriginalFile {
  readonly function: string | undefined
  readonly line: number
  readonly column: number
  readonly isFolded: boolean
  /** As DevTools lists the file. */
  readonly url: string
  /** The whole file, if the map holds it. */
  readonly lines: readonly string[]
}

/** A script as it was served, with its source map if it has one. */
export class Script {
  readonly lines: readonly string[]
  /** The project's folder, if the script gives it away. */
  root: string | undefined
  /** Actionscope's folder, if this is the script that holds the recorder. */
  readonly ownRoot: string | undefined
  /** It is a file of the project, with no map of its own. */
  readonly isOriginal: boolean
  readonly #url: string
  readonly #files: Files | undefined
  readonly #code: string
  readonly #base: string
  readonly #map: { readonly trace: TraceMap; readonly url: string } | undefined
  readonly #sources = new Map<string, Omit<OriginalFrame, 'function' | 'line' | 'column'>>()
  /** In a bundle with no map, the module that starts at each line. */
  readonly #modules: { readonly line: number; readonly path: string }[] = []

  /** Gives nothing if the script cannot be read. A map that is missing or damaged counts as none. */
  static async load(served: string, reader: SourceReader): Promise<Script | undefined> {
    const text = await reader.readScript(served).catch(() => undefined)
    if (text === undefined) return undefined
    const url = reader.files?.urlOf(served) ?? served
    const at = text.lastIndexOf(MAP_COMMENT)
    // Only the last lines count: a string further up may hold the same words.
    const address =
      at < 0 ? undefined : /^(\S+)\s*(?:\/\/.*\s*|\}\s*)*$/.exec(text.slice(at + MAP_COMMENT.length))?.[1]
    if (address === undefined) return new Script(url, text, reader, undefined)
    return new Script(
      url,
      text.slice(0, at),
      reader,
      await loadMap(address, url, reader).catch(() => undefined),
    )
  }

  constructor(
    url: string,
    code: string,
    reader: SourceReader,
    map: { trace: TraceMap; url: string } | undefined,
  ) {
    this.lines = code.split('\n')
    this.#code = code
    this.isOriginal = reader.files !== undefined && !map
    this.#url = url
    this.#files = reader.files
    this.#base = reader.base()
    this.#map = map
    for (const [index, text] of map ? [] : this.lines.entries()) {
      const path = MODULE_COMMENT.exec(text)?.[1]
      if (path) this.#modules.push({ line: index + 1, path })
    }
    this.ownRoot = findOwnRoot(map?.trace.resolvedSources ?? this.#modules.map(({ path }) => path))
  }

  toOriginal({ name, line, column }: ServedFrame, ownRoot: string | undefined): OriginalFrame | undefined {
    if (line < 1 || column < 1) return undefined
    if (this.#files && !this.#map) {
      const { lines } = this
      const place = { line, column, function: functionAt(lines, line, column, name) }
      const isFolded = this.isDependencyAt(line, ownRoot) ?? false
      return { ...this.#files.at(this.#url), ...place, isFolded, url: this.#url, lines }
    }
    if (!this.#map) return undefined
    const { trace } = this.#map
    let found = originalPositionFor(trace, { line, column: column - 1 })
    if (found.source === null)
      found = originalPositionFor(trace, { line, column: column - 1, bias: LEAST_UPPER_BOUND })
    if (found.source === null) return undefined
    const source = this.#sources.get(found.source) ?? this.#describe(found.source, this.#map, ownRoot)
    this.#sources.set(found.source, source)
    const place = { line: found.line, column: found.column + 1 }
    return { ...source, ...place, function: functionAt(source.lines, place.line, place.column, name) }
  }

  /** For a bundle with no map: whether a line is in a dependency, if its comments tell. */
  isDependencyAt(line: number, ownRoot: string | undefined): boolean | undefined {
    const path = this.#modules.findLast((module) => module.line <= line)?.path
    return path === undefined ? undefined : dependencyName(path, ownRoot) !== undefined
  }

  /** Where a frame is in the function that has this text, if it is in it. */
  nestingIn(functionText: string, { line, column }: ServedFrame): Nesting | undefined {
    let offset = column - 1
    for (let index = 0; index < line - 1 && index < this.lines.length; index++)
      offset += (this.lines[index]?.length ?? 0) + 1
    const from = Math.max(0, offset - functionText.length + 1)
    const start = this.#code.slice(from, offset + functionText.length).indexOf(functionText)
    return start < 0 ? undefined : nestingAfter(this.#code.slice(from + start, offset))
  }

  #fileOf(source: string, mapUrl: string): OriginalFile {
    const url = this.#files && new URL(source, mapUrl).href
    const file = url?.startsWith('file:') ? this.#files?.at(url) : undefined
    return file ?? toOriginalFile(source, mapUrl, this.#base, this.#code)
  }

  #describe(
    source: string,
    { trace, url }: { trace: TraceMap; url: string },
    ownRoot: string | undefined,
  ): Omit<OriginalFrame, 'function' | 'line' | 'column'> {
    const dependency = dependencyName(source, ownRoot)
    const original = dependency ? { file: dependency } : this.#fileOf(source, url)
    const path = original.path ?? JSX_FILE.exec(this.#code)?.[1]
    if (path?.endsWith(`/${original.file}`)) this.root ??= path.slice(0, -original.file.length)
    return {
      ...original,
      isFolded:
        dependency !== undefined ||
        dependencyName(original.file, undefined) !== undefined ||
        isIgnored(trace, source),
      url: url.startsWith('http') ? new URL(source, url).href : source,
      lines: sourceContentFor(trace, source)?.split(/\r?\n/) ?? [],
    }
  }
}

async function loadMap(
  address: string,
  scriptUrl: string,
  reader: SourceReader,
): Promise<{ trace: TraceMap; url: string } | undefined> {
  const isInline = address.startsWith('data:')
  const url = isInline ? scriptUrl : new URL(address, scriptUrl).href
  const json = isInline ? decodeDataUrl(address) : await reader.readMap(url)
  if (json === undefined) return undefined
  const trace = new FlattenMap(json)
  // Decodes it now, so that a damaged one is found here.
  originalPositionFor(trace, { line: 1, column: 0 })
  return { trace, url }
}

function decodeDataUrl(url: string): string {
  const comma = url.indexOf(',')
  if (!url.slice(0, comma).endsWith(';base64')) return decodeURIComponent(url.slice(comma + 1))
  const binary = atob(url.slice(comma + 1))
  const bytes = new Uint8Array(binary.length)
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index)
  return new TextDecoder().decode(bytes)
}
