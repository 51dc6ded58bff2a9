import { observe } from '../../runtime/observer/hub.ts'
import type { Clock } from '../clock.ts'
import { newIdentifier } from '../protocol/fields.ts'
import { readMessage, writeMessage } from '../protocol/message-text.ts'
import { panelMessageSchema, type PanelMessage } from '../protocol/panel-messages.ts'
import type { PageTransport } from '../transports/transport.ts'
import type { Redactor } from '../values/redaction.ts'
import type { HistoryLimits } from './history/history.ts'
import type { HistoryWriter } from './history/history-writer.ts'
import { StressService } from './stress-tests/stress-service.ts'
import { installStressPage } from './stress-tests/stress-page.ts'
import { StressRunner } from './stress-tests/stress-runner.ts'
import { valueCommands } from './panels/commands.ts'
import { PanelSession, type SessionInputs } from './panels/panel-session.ts'
import type { SourceReader } from './places/source-reader.ts'
import { createRecorder } from './recorder/recorder.ts'

/** A panel that has sent nothing for this long is disconnected. A hidden one's timers may run only once a minute. */
const IDLE_TIMEOUT_MS = 150_000
/** Any script in the page can pose as a panel, and each costs memory. */
const MAX_PANELS = 8

/** What an app announces about itself. */
export interface Identity {
  readonly name: string
  readonly url: string
  readonly isTop: boolean
}

/** How an agent records. */
export interface AgentOptions {
  readonly clock: Clock
  readonly identify: () => Identity
  readonly limits: HistoryLimits
  readonly redact?: Redactor | undefined
  /** With none, places are not mapped. */
  readonly sources?: SourceReader | undefined
}

/** The page's side of the bridge: it records the runtime, and serves the panels that ask. */
export class Agent {
  readonly writer: HistoryWriter
  readonly #options: AgentOptions
  readonly #sessionInputs: SessionInputs
  /** The panel whose last message is oldest comes first. */
  readonly #panels = new Map<string, { session: PanelSession; cancelTimeout: () => void }>()
  readonly #disposers: (() => void)[]
  readonly #stress: StressService
  #app = ''
  #transport: PageTransport | undefined
  #servingDisposers: (() => void)[] = []

  constructor(options: AgentOptions) {
    this.#options = options
    const wakePanels = (): void => this.#panels.forEach(({ session }) => session.wake())
    const { writer, actions, stores, refs, breakpoints, timeMachine, pausable } = createRecorder(
      options.clock,
      wakePanels,
      options.redact,
      options.sources,
    )
    const stress = new StressService({ history: writer.history, actions, stores, pausable, timeMachine })
    const checkWritable = (): void => {
      if (stress.isBusy) throw new Error('A stress test is running, and would undo this. Stop it first.')
    }
    this.writer = writer
    this.#stress = stress
    // No panel could be heard during the pause, however long it was.
    breakpoints.onResume = () => Array.from(this.#panels.keys()).forEach((panel) => this.#sessionOf(panel))
    this.#sessionInputs = {
      writer,
      timeMachine,
      breakpoints,
      checkWritable,
      commands: valueCommands(writer.capture, actions, stores, timeMachine, checkWritable),
      findTarget: (subject) => refs.targetOf(subject) ?? actions.sourceOf(subject),
      createStressRunner: (onStatus) => new StressRunner(stress, actions, writer.capture, onStatus),
    }
    this.limit(options.limits)
    this.#disposers = [observe(pausable.observer), writer.blocking.observeLongFrames()]
  }

  /** Announces a new app, and serves its panels. `globals` is where browser tests find the stress tests. */
  serve(transport: PageTransport, globals?: object): void {
    this.#app = newIdentifier()
    this.#transport = transport
    this.#servingDisposers = [transport.listen((text) => this.#onText(text))]
    if (globals) this.#servingDisposers.push(installStressPage(globals, this.#stress))
    this.announce()
  }

  /** Recording goes on. Safe to repeat. */
  stopServing(): void {
    for (const dispose of this.#servingDisposers.splice(0)) dispose()
    // A panel may have received the announcement, and not have answered yet.
    this.#sendGoodbye()
    this.#transport = undefined
  }

  limit(limits: HistoryLimits): void {
    this.writer.history.limits = limits
    this.writer.capture.fitInto(limits.maxBytes)
  }

  announce(): void {
    this.#transport?.send(writeMessage({ kind: 'announce', app: this.#app, ...this.#options.identify() }))
  }

  /** For a page that enters the back-forward cache. Recording goes on. */
  disconnectPanels(): void {
    if (this.#panels.size > 0) this.#sendGoodbye()
  }

  close(): void {
    for (const dispose of this.#disposers) dispose()
    this.stopServing()
  }

  #sendGoodbye(): void {
    for (const panel of this.#panels.keys()) this.#disconnect(panel)
    this.#transport?.send(writeMessage({ kind: 'goodbye', app: this.#app }))
  }

  #onText(text: string): void {
    const reading = readMessage(panelMessageSchema, text)
    if (reading.is === 'message') this.#receive(reading.message)
    else if (reading.is === 'other-version' && reading.header.kind === 'discover') this.announce()
  }

  #receive(message: PanelMessage): void {
    if (message.kind === 'discover') return this.announce()
    if (message.kind === 'leave') return this.#disconnect(message.panel)
    if (message.app === this.#app) this.#sessionOf(message.panel).receive(message)
  }

  #sessionOf(panel: string): PanelSession {
    const { clock } = this.#options
    const transport = this.#transport
    const known = this.#panels.get(panel)
    known?.cancelTimeout()
    this.#panels.delete(panel)
    const [oldest] = this.#panels.keys()
    if (oldest !== undefined && this.#panels.size >= MAX_PANELS) this.#disconnect(oldest)

    const session =
      known?.session ??
      new PanelSession({ app: this.#app, panel }, (text) => transport?.send(text), this.#sessionInputs)
    this.#panels.set(panel, {
      session,
      cancelTimeout: clock.after(IDLE_TIMEOUT_MS, () => this.#disconnect(panel)),
    })
    return session
  }

  #disconnect(panel: string): void {
    const known = this.#panels.get(panel)
    this.#panels.delete(panel)
    known?.cancelTimeout()
    known?.session.close()
  }
}
