import { setBounded } from '../set-bounded.ts'
import { forbidsOwnFetch } from './content-policy.ts'
import { withoutQuery } from './paths.ts'
import type { SourceReader } from './source-reader.ts'

/** Any other address may be a page, and to fetch that again could have effects. */
const SCRIPT = /\.([cm]?[jt]sx?|mdx)($|\?)|\?html-proxy/
/** webpack's development builds run each module with `eval`, under such a name. */
const EVALUATED = /^webpack(-internal)?:/
/** So does Turbopack after a hot update, but with code that came over a socket and cannot be fetched. */
const FROM_SOCKET = /\/_next\/.*[?&]id=/
const VITE_CLIENT = '@vite/client'
const MAX_SCRIPTS = 5000

/** The name of the `<meta>` tag in which the Vite plugin gives the project's folder, escaped as in an address. */
export const ROOT_TAG = 'actionscope-root'

/** A window, or a worker's global object. */
type Scope = Pick<Window, 'location' | 'fetch'> & { readonly document?: Document }

/** Reads scripts and source maps from the page's own origin, and from no other. */
export class PageSourceReader implements SourceReader {
  generation = 0
  readonly #window: Scope
  /** The latest address of each script that the page has loaded, by its path. The newest is last. */
  readonly #loaded = new Map<string, string>()
  readonly #observer: PerformanceObserver | undefined

  constructor(target: Scope) {
    this.#window = target
    // A simulated window has no such entries.
    if (!globalThis.PerformanceObserver?.supportedEntryTypes?.includes('resource')) return
    this.#observer = new PerformanceObserver((list) => this.#noteLoaded(list.getEntries()))
    this.#observer.observe({ type: 'resource', buffered: true })
  }

  canRead(url: string): boolean {
    return EVALUATED.test(url) || (this.#isOwn(url) && SCRIPT.test(url) && !FROM_SOCKET.test(url))
  }

  readScript(url: string): Promise<string | undefined> {
    this.#noteLoaded(this.#observer?.takeRecords() ?? [])
    if (EVALUATED.test(url)) return this.#readEvaluated(url)
    // The browser's cache has what ran. After a hot update, the server would answer an old address with new code.
    const latest = this.#loaded.get(withoutQuery(url)) ?? url
    return this.#fetch(url, updateTimeOf(latest) > updateTimeOf(url) ? 'only-if-cached' : 'force-cache')
  }

  async readMap(url: string): Promise<string | undefined> {
    return this.#isOwn(url) ? this.#fetch(url, 'no-cache') : undefined
  }

  base(): string {
    return this.#viteBase() ?? '/'
  }

  root(): string | undefined {
    const tag = this.#window.document?.querySelector<HTMLMetaElement>(`meta[name="${ROOT_TAG}"]`)
    return tag ? decodeURIComponent(tag.content) : undefined
  }

  findEditor(): ReturnType<SourceReader['findEditor']> {
    const base = this.#viteBase()
    if (base === undefined && !this.#scripts().some((url) => url.includes('/_next/static/'))) return undefined
    return async (file, line, column) => {
      const address =
        base === undefined
          ? `/__nextjs_launch-editor?${new URLSearchParams({ file, line1: `${line}`, column1: `${column}` })}`
          : `${base}__open-in-editor?${new URLSearchParams({ file: `${file}:${line}:${column}` })}`
      const answer = await this.#fetch(this.#window.location.origin + address, 'no-store')
      if (answer === undefined) throw new Error(`The dev server could not open ${file}.`)
    }
  }

  close(): void {
    this.#observer?.disconnect()
  }

  #noteLoaded(entries: PerformanceEntryList): void {
    for (const { name: url, initiatorType } of entries as PerformanceResourceTiming[]) {
      if (initiatorType === 'fetch' || !this.canRead(url)) continue
      const path = withoutQuery(url)
      this.#loaded.delete(path)
      setBounded(this.#loaded, path, url, MAX_SCRIPTS)
      if (path.endsWith('.hot-update.js')) this.generation++
    }
  }

  /** Such a module is a string on one line of a script. The newest script that has it is the one that counts. */
  async #readEvaluated(url: string): Promise<string | undefined> {
    for (const script of [...new Set([...this.#scripts(), ...this.#loaded.values()])].reverse()) {
      const text = (await this.#fetch(script, 'force-cache').catch(() => undefined)) ?? ''
      const at = text.indexOf(`//# sourceURL=${url}\\n`)
      if (at < 0) continue
      const row = text.slice(text.lastIndexOf('\n', at), text.indexOf('\n', at))
      return String(JSON.parse(row.slice(row.indexOf('"'), row.lastIndexOf('"') + 1)))
    }
    return undefined
  }

  async #fetch(url: string, cache: RequestCache): Promise<string | undefined> {
    if (this.#isFetchForbidden()) return undefined
    // This mode also refuses a redirect to another origin.
    const response = await this.#window.fetch(url, { mode: 'same-origin', cache })
    return response.ok ? response.text() : undefined
  }

  /** To try all the same would report a violation to the app. A policy in a header cannot be read. */
  #isFetchForbidden(): boolean {
    const { document, location } = this.#window
    const policies = document?.querySelectorAll<HTMLMetaElement>(
      'meta[http-equiv="content-security-policy" i]',
    )
    return Array.from(policies ?? []).some(({ content }) => forbidsOwnFetch(content, location))
  }

  #isOwn(url: string): boolean {
    return url.startsWith(`${this.#window.location.origin}/`)
  }

  #scripts(): string[] {
    return Array.from(this.#window.document?.scripts ?? [], ({ src }) => src).filter((url) =>
      this.#isOwn(url),
    )
  }

  #viteBase(): string | undefined {
    const client = this.#scripts().find((url) => url.endsWith(`/${VITE_CLIENT}`))
    return client && decodeURI(new URL(client).pathname).slice(0, -VITE_CLIENT.length)
  }
}

/** Vite puts the time of a module's last hot update in its address. */
function updateTimeOf(url: string): number {
  return Number(/[?&]t=(\d+)/.exec(url)?.[1] ?? 0)
}
