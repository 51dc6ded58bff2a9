import * as v from 'valibot'
import type { Clock } from '../../bridge/clock.ts'
import { count } from '../../bridge/protocol/fields.ts'
import type { Breakpoint } from '../../bridge/protocol/breakpoints.ts'
import type { PageMessage, PageMessageOf } from '../../bridge/protocol/page-messages.ts'
import type { Command, PanelMessage } from '../../bridge/protocol/panel-messages.ts'
import type { Source } from '../../bridge/protocol/places.ts'
import { revive } from '../../bridge/values/revive.ts'
import type { Value } from '../../bridge/values/value.ts'
import type { Register } from '../session/model.ts'
import { Session } from '../session/session.ts'
import { liveRegisters } from '../session/subject-table.ts'
import { StressRuns } from './stress-runs.ts'
import { TimeTravel } from './time-travel.ts'

const REPLY_MS = 30_000
/** An `ack` costs the page more than a short batch does, so it waits for this many. A feed may be four ahead. */
const BATCHES_PER_ACK = 3
const SHORT_BATCH = 4096

const subscribersSchema = v.array(v.object({ component: v.string(), count, renders: count }))

export type Subscribers = v.InferOutput<typeof subscribersSchema>

/** Feeds and requests are numbered across apps, so that a late answer to an old one is never mistaken. */
let lastNumber = 0

type Reply = Pick<PageMessageOf<'reply'>, 'value' | 'source' | 'error'>

/** The connection to one app: it keeps the session up to date, and sends commands. */
export class AppConnection {
  readonly key = ++lastNumber
  session = new Session()
  readonly travel = new TimeTravel((before) => this.command({ name: 'travel', before }))
  readonly stress = new StressRuns()
  isRecording = false
  /** Whether the page has answered the latest `resume`. */
  isLive = false
  /** As the page last listed them. */
  breakpoints: readonly { id: number; breakpoint: Breakpoint }[] = []
  readonly #address: { app: string; panel: string }
  readonly #send: (message: PanelMessage) => void
  readonly #clock: Clock
  readonly #requests = new Map<number, (reply: Reply) => void>()
  /** 0 while there is no feed. */
  #feed = 0
  #seq = 0
  #position = 0
  /** Where the log was last cleared. */
  #clearedAt = 0

  constructor(address: { app: string; panel: string }, send: (message: PanelMessage) => void, clock: Clock) {
    this.#address = address
    this.#send = send
    this.#clock = clock
  }

  /** Wraps an imported recording. It cannot reach any page. */
  static ofRecording(session: Session, clock: Clock): AppConnection {
    return Object.assign(new AppConnection({ app: '', panel: '' }, () => undefined, clock), {
      session,
      isRecording: true,
    })
  }

  /** Asks for all that has happened since the last batch. Every kind of break is repaired this way. */
  resume(): void {
    this.#feed = ++lastNumber
    this.#seq = 0
    this.isLive = false
    this.travel.returned('The connection was broken')
    // If the page still has breakpoints or a stress test, it sends them again.
    this.breakpoints = []
    this.stress.markInterrupted()
    // The last `clear` may have been lost in the break.
    this.#clearPage()
    this.#send({ kind: 'subscribe', ...this.#address, feed: this.#feed, position: this.#position })
  }

  /** Empties the log, here and in the page. */
  clear(): void {
    // The moment on the slider is cleared too, so the app must return to the present.
    this.travel.leave()
    this.session.clear()
    this.#clearedAt = this.#position
    this.#clearPage()
  }

  /** Takes over the log of an app that has gone, unless this one has begun its own. */
  continueFrom(earlier: AppConnection): void {
    if (this.#position > 0) return
    this.session = earlier.session
    this.session.restart()
    earlier.session = new Session()
    earlier.#position = 0
  }

  /** Ends the feed, and fails the commands that wait for a reply. */
  suspend(): void {
    this.#feed = 0
    this.breakpoints = []
    this.isLive = false
    this.travel.returned('The connection was broken')
    this.stress.markInterrupted()
    for (const answer of this.#requests.values()) answer({ error: 'The connection to the page was lost.' })
  }

  ping(): void {
    this.#send({ kind: 'ping', ...this.#address, feed: this.#feed, seq: this.#seq })
  }

  /** Rejects with the page's reason if the command fails. */
  async command(command: Command): Promise<Value | undefined> {
    return (await this.#request(command)).value
  }

  /** The lines round a frame, which is given by its index in a stack, and the ways to open it. */
  async source(stack: number, frame: number): Promise<Source | undefined> {
    return (await this.#request({ name: 'source', stack, frame })).source
  }

  #request(command: Command): Promise<Reply> {
    if (this.isRecording) return Promise.reject(new Error('This is a recording, with no app behind it.'))
    if (this.#feed === 0) return Promise.reject(new Error('The page is not connected.'))
    const request = ++lastNumber
    return new Promise((resolve, reject) => {
      const cancelTimer = this.#clock.after(REPLY_MS, () =>
        this.#requests.get(request)?.({ error: 'The page did not answer.' }),
      )
      this.#requests.set(request, (reply) => {
        cancelTimer()
        this.#requests.delete(request)
        if (reply.error === undefined) resolve(reply)
        else reject(new Error(reply.error))
      })
      this.#send({ kind: 'command', ...this.#address, request, command })
    })
  }

  /** Has the page dispatch an action, on this register or on the one that has replaced it. */
  async dispatch(register: Register, action: string, payload: Value): Promise<void> {
    const [live, other] = liveRegisters(this.session.subjects, register)
    if (!live) throw new Error(`${register.name} is no longer mounted.`)
    if (other) throw new Error(`Several contexts are now called ${register.name}. Choose one under Edit.`)
    await this.command({ name: 'dispatch', register: live.id, action, payload })
  }

  /** The components that subscribe to a store. Renders are too many to record, so the page counts them. */
  async subscribers(store: number): Promise<Subscribers> {
    const value = await this.command({ name: 'subscribers', store })
    return v.parse(subscribersSchema, revive(value ?? null)).sort((a, b) => b.renders - a.renders)
  }

  receive(
    message: Extract<
      PageMessage,
      { kind: 'batch' | 'pong' | 'reply' | 'stress' | 'scenarios' | 'returned' | 'breakpoints' }
    >,
    length: number,
  ): void {
    if (message.kind === 'reply') this.#requests.get(message.request)?.(message)
    else if (message.kind === 'returned') this.travel.returned(message.reason)
    else if (message.kind === 'stress') this.stress.apply(message.status)
    else if (message.kind === 'scenarios') this.stress.scenarios = message.scenarios
    else if (message.kind === 'breakpoints') this.breakpoints = message.breakpoints
    else if (this.#feed === 0 || message.feed !== this.#feed) return
    else if (message.kind === 'batch') this.#applyBatch(message, length)
    // Messages keep their order, so a pong that knows of a later batch means that one was lost.
    else if (message.seq !== this.#seq) this.resume()
  }

  #clearPage(): void {
    if (this.#clearedAt > 0) this.#send({ kind: 'clear', ...this.#address, position: this.#clearedAt })
  }

  #applyBatch({ seq, position, records }: PageMessageOf<'batch'>, length: number): void {
    if (seq <= this.#seq) return
    if (seq > this.#seq + 1) return this.resume()
    this.#seq = seq
    this.#position = position ?? this.#position
    this.isLive = true
    if (!this.session.apply(records, length)) this.resume()
    else if (length > SHORT_BATCH || seq % BATCHES_PER_ACK === 0)
      this.#send({ kind: 'ack', ...this.#address, feed: this.#feed, seq })
  }
}
