import { observe } from '../../runtime/observer/hub.ts'
import type { Clock } from '../clock.ts'
import { newIdentifier } from '../protocol/fields.ts'
import { readMessage, writeMessage } from '../protocol/message-text.ts'
import { panelMessageSchema, type PanelMessage } from '../protocol/panel-messages.ts'
import type { PageTransport } from '../transports/transport.ts'
import type { Redactor } from '../values/redaction.ts'
import type { HistoryLimits } from './journal/history.ts'
import type { Journal } from './journal/journal.ts'
import { PanelSession } from './panels/panel-session.ts'
import { createRecorder, type Recorder } from './recorder/recorder.ts'
import { installStressPage } from './stress-tests/stress-page.ts'
import { StressService } from './stress-tests/stress-service.ts'

/** A panel that has said nothing for this long is let go. A hidden one's timers may run only once a minute. */
const LEASE_MS = 150_000
/** Any script in the page can pose as a panel, and each costs memory. */
const MAX_PANELS = 8

/** How an app introduces itself. */
export interface Identity {
  readonly name: string
  readonly url: string
  readonly isTop: boolean
}

/** What an agent talks through, and how it records. */
export interface AgentOptions {
  readonly transport: PageTransport
  readonly clock: Clock
  readonly identify: () => Identity
  readonly limits: HistoryLimits
  /** Where browser tests find the stress tests. */
  readonly globals?: object
  readonly redact?: Redactor | undefined
}

/** The page's side of the bridge: it records the runtime, and serves the panels that ask. */
export class Agent {
  readonly #app = newIdentifier()
  readonly #options: AgentOptions
  readonly #recorder: Recorder
  readonly #stressService: StressService
  /** The panel that spoke longest ago comes first. */
  readonly #panels = new Map<string, { session: PanelSession; cancelLease: () => void }>()
  readonly #disposers: (() => void)[]

  constructor(options: AgentOptions) {
    this.#options = options
    this.#recorder = createRecorder(
      options.clock,
      () => {
        for (const { session } of this.#panels.values()) session.wake()
      },
      options.redact,
    )
    this.#stressService = new StressService(this.#recorder)
    this.limit(options.limits)
    this.#disposers = [observe(this.#recorder.observer), options.transport.listen((text) => this.#hear(text))]
    if (options.globals) this.#disposers.push(installStressPage(options.globals, this.#stressService))
    this.announce()
  }

  get journal(): Journal {
    return this.#recorder.journal
  }

  limit(limits: HistoryLimits): void {
    this.#recorder.journal.history.limits = limits
    this.#recorder.journal.capture.fitInto(limits.maxBytes)
  }

  announce(): void {
    this.#options.transport.send(
      writeMessage({ kind: 'announce', app: this.#app, ...this.#options.identify() }),
    )
  }

  /** Lets every panel go, as the page does when it is hidden away. Recording goes on. */
  dismiss(): void {
    if (this.#panels.size > 0) this.#sayGoodbye()
  }

  close(): void {
    for (const dispose of this.#disposers) dispose()
    // A panel may have heard the announcement, and not have answered yet.
    this.#sayGoodbye()
  }

  #sayGoodbye(): void {
    for (const panel of this.#panels.keys()) this.#release(panel)
    this.#options.transport.send(writeMessage({ kind: 'goodbye', app: this.#app }))
  }

  #hear(text: string): void {
    const reading = readMessage(panelMessageSchema, text)
    if (reading.is === 'message') this.#receive(reading.message)
    else if (reading.is === 'other-version' && reading.header.kind === 'discover') this.announce()
  }

  #receive(message: PanelMessage): void {
    if (message.kind === 'discover') return this.announce()
    if (message.kind === 'leave') return this.#release(message.panel)
    if (message.app === this.#app) this.#sessionOf(message.panel).receive(message)
  }

  #sessionOf(panel: string): PanelSession {
    const { clock, transport } = this.#options
    const known = this.#panels.get(panel)
    known?.cancelLease()
    this.#panels.delete(panel)
    const [quietest] = this.#panels.keys()
    if (quietest !== undefined && this.#panels.size >= MAX_PANELS) this.#release(quietest)

    const session =
      known?.session ??
      new PanelSession({ app: this.#app, panel }, this.#recorder, this.#stressService, (text) =>
        transport.send(text),
      )
    this.#panels.set(panel, { session, cancelLease: clock.after(LEASE_MS, () => this.#release(panel)) })
    return session
  }

  #release(panel: string): void {
    const known = this.#panels.get(panel)
    this.#panels.delete(panel)
    known?.cancelLease()
    known?.session.close()
  }
}
