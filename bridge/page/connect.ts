import { systemClock } from '../clock.ts'
import { writeRecording } from '../recording/write-recording.ts'
import { windowChannel } from '../transports/window.ts'
import { listenToWindow } from '../transports/window-events.ts'
import { Agent, type Identity } from './agent.ts'
import { entriesOf } from './journal/export-history.ts'
import {
  redactorOf,
  settle,
  wantsMask,
  type DevtoolsOptions,
  type ExportOptions,
  type Settings,
} from './options.ts'

/** The runtime has one observer, so all callers share one connection. */
let current: Connection | undefined

/** Connects this copy of the runtime to its window. The connection lasts until every caller has disconnected. */
export function connect(target: Window, options: DevtoolsOptions): () => void {
  const settings = settle(options, current?.settings)
  current?.revise(settings)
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

/** The text of a recording of the present connection. */
export function exportHistory(options: ExportOptions): string {
  if (!current) throw new Error('exportRecording: nothing is being recorded. Call connectDevtools() first.')
  return current.export(wantsMask(options))
}

class Connection {
  callers = 0
  settings: Settings
  readonly #target: Window
  readonly #disposers: (() => void)[]
  #agent: Agent

  constructor(target: Window, settings: Settings) {
    this.#target = target
    this.settings = settings
    this.#agent = this.#start()
    this.#disposers = [
      listenToWindow(target, 'pagehide', this.#onHide),
      listenToWindow(target, 'pageshow', this.#onShow),
    ]
  }

  readonly #onHide = (): void => this.#agent.dismiss()

  readonly #onShow = ({ persisted }: PageTransitionEvent): void => {
    if (persisted) this.#agent.announce()
  }

  revise(settings: Settings): void {
    const earlier = this.settings
    this.settings = settings
    this.#agent.limit(settings)
    // The history holds values that were described under the old rule, and that the new one may forbid.
    if (ruleOf(settings) !== ruleOf(earlier)) {
      this.#agent.close()
      this.#agent = this.#start()
    } else if (settings.name !== earlier.name) this.#agent.announce()
  }

  export(mask: boolean): string {
    const { name, url } = this.#identify()
    return [
      ...writeRecording(entriesOf(this.#agent.journal), { mask, app: { name, url }, exportedAt: Date.now() }),
    ].join('')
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

function ruleOf({ redact }: Settings): unknown {
  return typeof redact === 'function' ? redact : JSON.stringify(redact)
}
