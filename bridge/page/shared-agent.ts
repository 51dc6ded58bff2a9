// The runtime has one observer, so the connection and all recordings share one agent and the app's settings.
import { systemClock } from '../clock.ts'
import type { Entry } from '../protocol/baseline.ts'
import { writeRecording } from '../recording/write-recording.ts'
import { windowChannel } from '../transports/window.ts'
import { Agent, type Identity } from './agent.ts'
import { DEFAULT_HISTORY_LIMITS } from './history/history.ts'
import type { HistoryWriter } from './history/history-writer.ts'
import { redactLate } from './history/late-redaction.ts'
import { entriesOf } from './history/patcher.ts'
import { nodeHost } from './node-host.ts'
import { once } from './once.ts'
import { redactorOf, resolveSettings, type DevtoolsOptions, type Settings } from './options.ts'
import { PageSourceReader } from './places/page-source-reader.ts'
import type { SourceReader } from './places/source-reader.ts'
import { attachWaitingStores } from './waiting-stores.ts'

let settings: Settings = DEFAULT_HISTORY_LIMITS
let settingsUsers = 0
let shared: SharedAgent | undefined
let agentUsers = 0

/** Merges options into the app's settings. These last until each caller has called the returned function. */
export function configure(options: DevtoolsOptions): () => void {
  settings = resolveSettings(options, settings)
  shared?.update(settings)
  settingsUsers++
  return once(() => {
    if (--settingsUsers === 0) settings = DEFAULT_HISTORY_LIMITS
  })
}

/** Starts the agent if nobody has. It records until each caller has released it. */
export function shareAgent(
  page: Window | undefined,
  options: DevtoolsOptions,
): { shared: SharedAgent; release: () => void } {
  const releaseSettings = configure(options)
  const held = (shared ??= new SharedAgent(page, settings))
  agentUsers++
  const release = once(() => {
    releaseSettings()
    if (--agentUsers > 0) return
    shared = undefined
    held.close()
  })
  return { shared: held, release }
}

/** An agent that follows the app's settings, in a page, a worker or Node. */
export class SharedAgent {
  agent: Agent
  readonly #page: Window | undefined
  readonly #clock = nodeHost?.clock ?? systemClock()
  readonly #sources: SourceReader | undefined
  readonly #detachStores: () => void
  #settings: Settings
  /** The window whose panels are served, while the app is connected. */
  #served: Window | undefined

  constructor(page: Window | undefined, settings: Settings) {
    const scope = page ?? globalThis
    this.#page = page
    this.#settings = settings
    this.#sources = nodeHost?.sources ?? (scope.location && new PageSourceReader(scope))
    this.agent = this.#start()
    this.#detachStores = attachWaitingStores()
  }

  /** Serves the panels of a window, as an app that is new to them. With none, it only records. */
  serve(target: Window | undefined): void {
    this.#served = target
    this.agent.stopServing()
    if (target) this.agent.serve(windowChannel(target, 'page'), target)
  }

  update(settings: Settings): void {
    const earlier = this.#settings
    this.#settings = settings
    this.agent.limit(settings)
    if (redactionOf(settings) !== redactionOf(earlier)) this.#changeRedaction()
    else if (settings.name !== earlier.name) this.agent.announce()
  }

  /** The text of a recording that holds these entries. */
  export(writer: HistoryWriter, entries: Entry[], mask: boolean, name = this.#identify().name): string {
    const header = {
      mask,
      app: { name, url: this.#identify().url },
      exportedAt: Math.round(writer.capture.time()),
    }
    return [...writeRecording(entriesOf(writer, entries), header)].join('')
  }

  close(): void {
    this.#sources?.close()
    this.agent.close()
    this.#detachStores()
  }

  /** The history holds values that were described under the old rule, and that the new one may forbid. */
  #changeRedaction(): void {
    const { history, capture } = this.agent.writer
    if (history.followers.size > 0) {
      capture.setRedactor(redactorOf(this.#settings))
      history.rewrite((entry) => redactLate(entry, this.#settings))
    } else {
      this.agent.close()
      this.agent = this.#start()
    }
    this.serve(this.#served)
  }

  #start(): Agent {
    return new Agent({
      clock: this.#clock,
      sources: this.#sources,
      limits: this.#settings,
      redact: redactorOf(this.#settings),
      identify: () => this.#identify(),
    })
  }

  #identify(): Identity {
    const page = this.#served ?? this.#page
    if (!page) return { name: this.#settings.name ?? 'App', url: '', isTop: true }
    const { document, location, top } = page
    const url = addressOf(location)
    return { name: this.#settings.name ?? (document.title || location.host || url), url, isTop: page === top }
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
