import type { Clock } from '../../bridge/clock.ts'
import { newIdentifier } from '../../bridge/protocol/fields.ts'
import {
  isKnownVersion,
  OLDEST_PROTOCOL_VERSION,
  PROTOCOL_VERSION,
  readMessage,
  writeMessage,
} from '../../bridge/protocol/message-text.ts'
import {
  pageMessageSchema,
  type PageMessage,
  type PageMessageOf,
} from '../../bridge/protocol/page-messages.ts'
import type { PanelMessage } from '../../bridge/protocol/panel-messages.ts'
import { PartJoiner } from '../../bridge/protocol/parts.ts'
import type { Link, PanelTransport } from '../../bridge/transports/transport.ts'
import { AppConnection } from './app-connection.ts'
import { AppDirectory, type App } from './app-directory.ts'

export type Status =
  | 'no-app'
  | 'connecting'
  | 'live'
  | 'not-responding'
  | 'disconnected'
  | 'runtime-too-old'
  | 'panel-too-old'

const PING_MS = 2000
const MAX_UNANSWERED_PINGS = 2
/** How long apps get to announce themselves after one has left, or the transport has come back. */
const ANSWER_MS = 1000

export interface ClientOptions {
  readonly transport: PanelTransport
  readonly clock: Clock
  /** Whether an app that takes the place of one that has gone continues its log. */
  readonly keepsLog: () => boolean
  readonly onChange: () => void
}

/** The panel's side of the bridge: it finds the apps in a tab, and follows one of them. */
export class Client {
  readonly apps = new AppDirectory(() => this.#keepsLog())
  /** How many messages were not valid. */
  malformed = 0
  readonly #panel = newIdentifier()
  readonly #transport: PanelTransport
  readonly #clock: Clock
  readonly #keepsLog: () => boolean
  readonly #onChange: () => void
  #isUp = false
  /** The app that has a feed, and the link that it was started on. */
  #followed: { app: App; link: Link } | undefined
  #cancelPing: (() => void) | undefined
  #cancelWait: (() => void) | undefined

  constructor({ transport, clock, keepsLog, onChange }: ClientOptions) {
    this.#transport = transport
    this.#clock = clock
    this.#keepsLog = keepsLog
    this.#onChange = onChange
  }

  get status(): Status {
    const app = this.apps.current
    if (!app) return 'no-app'
    if (app.hasLeft) return 'disconnected'
    if (!isKnownVersion(app.version))
      return app.version < PROTOCOL_VERSION ? 'runtime-too-old' : 'panel-too-old'
    if (this.#isUp && app.unansweredPings > MAX_UNANSWERED_PINGS) return 'not-responding'
    return app.connection.isLive ? 'live' : 'connecting'
  }

  /** Starts listening. Returns a function that stops. */
  open(): () => void {
    const close = this.#transport.open(
      {
        message: (text, link) => this.#change(() => this.#read(text, link)),
        closed: (link) => this.#change(() => this.#linkClosed(link)),
        unheard: () => this.#change(() => this.#pagesGone()),
        status: (isUp) => this.#change(() => this.#transportChanged(isUp)),
      },
      // This one text goes to every app, whatever its version.
      writeMessage({ kind: 'leave', panel: this.#panel }, OLDEST_PROTOCOL_VERSION),
    )
    this.#heartbeat()
    return () => {
      this.#cancelPing?.()
      this.#cancelWait?.()
      this.#followed?.app.connection.suspend()
      close()
    }
  }

  choose(id: string): void {
    const app = this.apps.find(id)
    if (app) this.#change(() => this.apps.choose(app))
  }

  /** Makes a change, then moves the feed to the app that is now shown. */
  #change(work: () => void): void {
    const before = this.apps.current
    work()
    const app = this.apps.current
    if (before && app && app !== before && before.link === undefined && this.#keepsLog()) {
      app.connection.continueFrom(before.connection)
    }
    const link = app && isKnownVersion(app.version) ? app.link : undefined
    const followed = this.#followed
    if (followed && (followed.app !== app || followed.link !== link)) {
      this.#followed = undefined
      followed.app.connection.suspend()
      if (followed.app !== app) this.#send({ kind: 'leave', panel: this.#panel }, followed.app)
    }
    if (!this.#followed && app && link !== undefined) {
      this.#followed = { app, link }
      app.connection.resume()
    }
    this.#onChange()
  }

  #send(message: PanelMessage, app: App): void {
    if (app.link !== undefined) this.#transport.send(writeMessage(message, app.version), app.link)
  }

  #read(text: string, link: Link): void {
    const reading = readMessage(pageMessageSchema, text)
    if (reading.is === 'message') this.#receive(reading.message, link, text.length, reading.version)
    else if (reading.is === 'malformed') this.malformed++
    else if (reading.header.kind === 'announce' && reading.header.app !== undefined) {
      const { app, v } = reading.header
      this.#addApp({ kind: 'announce', app, name: 'Another version', url: '', isTop: false }, link, v)
    }
  }

  #receive(message: PageMessage, link: Link, length: number, version: number): void {
    if (message.kind === 'announce') return this.#addApp(message, link, version)
    const app = this.apps.find(message.app)
    // A frame must not send messages in the name of another frame's app.
    if (app?.link !== link) return
    if (message.kind === 'goodbye') return this.#markLeft(app)
    if (message.panel !== this.#panel) return
    app.unansweredPings = 0
    if (message.kind !== 'part') return app.connection.receive(message, length)
    const whole = app.parts.add(message)
    if (whole !== undefined) this.#read(whole, link)
  }

  #addApp({ app: id, name, url, isTop }: PageMessageOf<'announce'>, link: Link, version: number): void {
    // Package 0.1.0 writes `about:srcdoc` as `nullsrcdoc`.
    const address = url.replace(/^null(?=srcdoc$|blank$)/, 'about:')
    const fields = {
      name,
      url: address,
      isTop,
      link,
      hasLeft: false,
      isFrameClosed: false,
      unansweredPings: 0,
    }
    const known = this.apps.find(id)
    if (known) {
      if ((known.link ?? link) === link) Object.assign(known, fields)
      return
    }
    const connection = new AppConnection(
      { app: id, panel: this.#panel },
      (message) => this.#send(message, app),
      this.#clock,
    )
    const app: App = { id, version, connection, parts: new PartJoiner(), ...fields }
    this.apps.add(app)
    this.#waitForAnswers()
  }

  #markLeft(app: App): void {
    this.apps.markLeft(app)
    this.#waitForAnswers()
  }

  #linkClosed(link: Link): void {
    for (const app of this.apps.all) {
      if (app.link === link) this.#markLeft(Object.assign(app, { isFrameClosed: true }))
    }
    // The page may still be there, on a newer link.
    this.#discover()
  }

  /** A page that goes while the transport is down has no link whose closing would tell. */
  #pagesGone(): void {
    for (const app of this.apps.all) {
      if (app.link === undefined && !app.hasLeft) this.#markLeft(Object.assign(app, { isFrameClosed: true }))
    }
  }

  #transportChanged(isUp: boolean): void {
    this.#isUp = isUp
    if (isUp) this.#discover()
    else for (const app of this.apps.all) app.link = undefined
  }

  #discover(): void {
    this.#transport.send(writeMessage({ kind: 'discover' }))
    this.#waitForAnswers()
  }

  #waitForAnswers(): void {
    this.#cancelWait?.()
    this.#cancelWait = this.#clock.after(ANSWER_MS, () => this.#change(() => this.apps.dropUnreachable()))
  }

  #heartbeat(): void {
    this.#cancelPing = this.#clock.after(PING_MS, () => {
      const { current } = this.apps
      if (current && current.link === undefined && !current.hasLeft) this.#discover()
      for (const app of this.apps.all) {
        app.unansweredPings++
        app.connection.ping()
      }
      this.#onChange()
      this.#heartbeat()
    })
  }
}
