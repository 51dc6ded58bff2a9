import { onTestFinished } from 'vitest'
import type { Clock } from '../../bridge/clock.ts'
import { Agent } from '../../bridge/page/agent.ts'
import { DEFAULT_HISTORY_LIMITS, type HistoryLimits } from '../../bridge/page/history/history.ts'
import type { PanelListener } from '../../bridge/transports/transport.ts'
import type { Redactor } from '../../bridge/values/redaction.ts'
import type { Value } from '../../bridge/values/value.ts'
import { Client } from '../connection/client.ts'
import type { Dispatch, Handler, Store } from '../session/model.ts'
import type { Session } from '../session/session.ts'

/** A clock that moves only when told to. */
class ManualClock implements Clock {
  readonly origin = 1_700_000_000_000
  #now = 0
  #tasks: { at: number; task: () => void }[] = []

  now(): number {
    return this.#now
  }

  after(milliseconds: number, task: () => void): () => void {
    const entry = { at: this.#now + milliseconds, task }
    this.#tasks.push(entry)
    return () => {
      this.#tasks = this.#tasks.filter((other) => other !== entry)
    }
  }

  advance(milliseconds: number): void {
    const end = this.#now + milliseconds
    for (;;) {
      const [next] = this.#tasks.sort((a, b) => a.at - b.at)
      if (!next || next.at > end) break
      this.#tasks.shift()
      this.#now = next.at
      next.task()
    }
    this.#now = end
  }
}

/** The real page side and the real panel side, joined by a wire that a test can cut. */
export class TestBridge {
  readonly clock = new ManualClock()
  readonly client: Client
  readonly agent: Agent
  /** Every text that the page has posted. */
  readonly posted: string[] = []
  /** Decides which texts are lost on the way. */
  loses: (text: string, to: 'page' | 'panel') => boolean = () => false
  #page: ((text: string) => void) | undefined
  #panel: PanelListener | undefined
  #link = 0
  #isUp = true

  constructor(limits: Partial<HistoryLimits> = {}, redact?: Redactor) {
    this.agent = new Agent({
      redact,
      clock: this.clock,
      limits: { ...DEFAULT_HISTORY_LIMITS, ...limits },
      identify: () => ({ name: 'Test', url: 'test', isTop: true }),
    })
    this.agent.serve({
      send: (text) => {
        this.posted.push(text)
        this.#carry(text, 'panel')
      },
      listen: (receive) => {
        this.#page = receive
        return () => (this.#page = undefined)
      },
    })
    onTestFinished(() => this.agent.close())
    this.client = this.#newClient()
  }

  #newClient(): Client {
    const transport = {
      send: (text: string) => this.#carry(text, 'page'),
      open: (listener: PanelListener, farewell: string) => {
        this.#panel = listener
        listener.status(true)
        return () => {
          this.#panel = undefined
          this.#carry(farewell, 'page')
        }
      },
    }
    return new Client({
      transport,
      clock: this.clock,
      keepsLog: () => false,
      onChange: () => undefined,
    })
  }

  /** Opens the panel and lets it catch up. Returns a function that closes it. */
  openPanel(): () => void {
    const close = this.client.open()
    this.flow()
    return close
  }

  /** Tells the panel that the tab has no frame with an app. */
  reportUnheard(): void {
    this.#panel?.unheard()
  }

  /** Opens a panel that knows nothing yet, in place of the first. */
  openAnotherPanel(): Client {
    const client = this.#newClient()
    client.open()
    this.flow()
    return client
  }

  /** Lets enough time pass for what is waiting to cross. */
  flow(milliseconds = 100): void {
    this.clock.advance(milliseconds)
  }

  /** As when the background stops or starts: what is on its way is lost. */
  setUp(isUp: boolean): void {
    if (isUp === this.#isUp) return
    this.#isUp = isUp
    this.#link++
    this.#panel?.status(isUp)
  }

  /** Delivers a text at once, as if the other side had sent it. */
  forge(text: string, to: 'page' | 'panel', link = this.#link): void {
    if (to === 'page') this.#page?.(text)
    else this.#panel?.message(text, link)
  }

  get session(): Session {
    const session = this.client.apps.current?.connection.session
    if (!session) throw new Error('The panel shows no app.')
    return session
  }

  get dispatches(): Dispatch[] {
    return this.session.actions.rows.filter((row) => row.kind === 'dispatch')
  }

  /** The newest store of that name: those of earlier tests may not have been collected yet. */
  store(name: string): Store {
    return found(
      this.session.subjects.all('store').findLast((store) => store.name === name),
      name,
    )
  }

  valueOf(name: string): Value {
    return this.store(name).value
  }

  handler(name: string): Handler {
    return found(
      this.session.subjects.all('handler').findLast((handler) => handler.name === name),
      name,
    )
  }

  #carry(text: string, to: 'page' | 'panel'): void {
    const link = this.#link
    if (!this.#isUp || this.loses(text, to)) return
    this.clock.after(0, () => link === this.#link && this.forge(text, to))
  }
}

function found<Subject>(subject: Subject | undefined, name: string): Subject {
  if (!subject) throw new Error(`The panel knows nothing called "${name}".`)
  return subject
}
