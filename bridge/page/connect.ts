import { systemClock } from '../clock.ts'
import { writeRecording } from '../recording/write-recording.ts'
import { windowChannel } from '../transports/window.ts'
import { listenToWindow } from '../transports/window-events.ts'
import { Agent, type Identity } from './agent.ts'
import { entriesOf } from './history/patcher.ts'
import {
  redactorOf,
  resolveSettings,
  wantsMask,
  type DevtoolsOptions,
  type ExportOptions,
  type Settings,
} from './options.ts'
import { PageSourceReader } from './places/page-source-reader.ts'

/** The runtime has one observer, so all callers share one connection. */
let current: Connection | undefined

/** Connects this copy of the runtime to its window. The connection lasts until every caller has disconnected. */
export function connect(target: Window, options: DevtoolsOptions): () => void {
  const settings = resolveSettings(options, current?.settings)
  current?.update(settings)
  const connection = (current ??= new Connection(target, settings))
  connection.callers++

  let isConnected = true
  return () => {
    if (!isConnected) return
    isConnected = false
    if (--connection.callers > 0) return
    current = undefined
    connection.close()
  }
}

/** The text of a recording of the current connection. */
export function exportHistory(options: ExportOptions): string {
  if (!current) throw new Error('exportRecording: nothing is being recorded. Call connectDevtools() first.')
  return current.export(wantsMask(options))
}

/** The same, once the source maps of its places have been read. */
export async function exportMappedHistory(options: ExportOptions): Promise<string> {
  await current?.mapPlaces()
  return exportHistory(options)
}

class Connection {
  callers = 0
  settings: Settings
  readonly #target: Window
  readonly #disposers: (() => void)[]
  readonly #sources: PageSourceReader
  #agent: Agent

  constructor(target: Window, settings: Settings) {
    this.#target = target
    this.settings = settings
    this.#sources = new PageSourceReader(target)
    this.#agent = this.#start()
    this.#disposers = [
      () => this.#sources.close(),
      listenToWindow(target, 'pagehide', () => this.#agent.disconnectPanels()),
      listenToWindow(target, 'pageshow', ({ persisted }) => persisted && this.#agent.announce()),
    ]
  }

  update(settings: Settings): void {
    const earlier = this.settings
    this.settings = settings
    this.#agent.limit(settings)
    // The history holds values that were described under the old rule, and that the new one may forbid.
    if (redactionOf(settings) !== redactionOf(earlier)) {
      this.#agent.close()
      this.#agent = this.#start()
    } else if (settings.name !== earlier.name) this.#agent.announce()
  }

  mapPlaces(): Promise<void> {
    return this.#agent.writer.stacks.mapAll()
  }

  export(mask: boolean): string {
    const { name, url } = this.#identify()
    const header = { mask, app: { name, url }, exportedAt: Date.now() }
    return [...writeRecording(entriesOf(this.#agent.writer), header)].join('')
  }

  close(): void {
    for (const dispose of this.#disposers) dispose()
    this.#agent.close()
  }

  #start(): Agent {
    return new Agent({
      transport: windowChannel(this.#target, 'page'),
      clock: systemClock(),
      globals: this.#target,
      sources: this.#sources,
      limits: this.settings,
      redact: redactorOf(this.settings),
      identify: () => this.#identify(),
    })
  }

  #identify(): Identity {
    const { document, location, top } = this.#target
    const url = addressOf(location)
    return {
      name: this.settings.name ?? (document.title || location.host || url),
      url,
      isTop: this.#target === top,
    }
  }
}

/** Without the query and the fragment, which may hold secrets. The path of a `data:` address is the whole page. */
function addressOf({ protocol, host, pathname }: Location): string {
  if (protocol === 'data:') return protocol
  return pathname.startsWith('/') ? `${protocol}//${host}${pathname}` : protocol + pathname
}

function redactionOf({ redact }: Settings): unknown {
  return typeof redact === 'function' ? redact : JSON.stringify(redact)
}

/** Whether this is a page, real or simulated, with all that the bridge needs. React Native has a `window` and no page. */
export function canRecord(): boolean {
  if (typeof window === 'undefined') return false
  return [
    window.document,
    window.location,
    typeof window.addEventListener === 'function',
    typeof globalThis.crypto?.getRandomValues === 'function',
    globalThis.WeakRef,
    globalThis.FinalizationRegistry,
  ].every(Boolean)
}
