import { writeMessage } from '../protocol/message-text.ts'
import type { PageMessage } from '../protocol/page-messages.ts'
import type { Command, PanelMessage } from '../protocol/panel-messages.ts'
import { splitMessage } from '../protocol/parts.ts'
import { encode } from '../values/encode.ts'
import { MORE_LIMITS } from '../values/limits.ts'
import type { Value } from '../values/value.ts'
import { Feed } from './feed.ts'
import type { Recorder } from './recorder.ts'
import { StressRunner } from './stress-runner.ts'

/** A piece that was loaded is kept for a while, because its own cuts live only as long as it does. */
const KEPT_PIECES = 8

/** All that the page does for one panel: its feed, and the commands that it sends. */
export class PanelSession {
  readonly #address: { app: string; panel: string }
  readonly #recorder: Recorder
  readonly #post: (text: string) => void
  readonly #stress: StressRunner
  #feed: Feed | undefined
  #pieces: Value[] = []

  constructor(address: { app: string; panel: string }, recorder: Recorder, post: (text: string) => void) {
    this.#address = address
    this.#recorder = recorder
    this.#post = (text) => splitMessage(text, address).forEach((part) => post(part))
    this.#stress = new StressRunner(recorder, (status) => this.#say({ kind: 'stress', ...address, status }))
  }

  receive(message: Extract<PanelMessage, { app: string }>): void {
    if (message.kind === 'subscribe') return this.#subscribe(message.feed, message.position)
    if (message.kind === 'command') return this.#obey(message.request, message.command)
    const feed = this.#feed?.address.feed === message.feed ? this.#feed : undefined
    feed?.acknowledge(message.seq)
    if (message.kind === 'ping')
      this.#say({ kind: 'pong', ...this.#address, feed: message.feed, seq: feed?.seq ?? null })
  }

  wake(): void {
    this.#feed?.wake()
  }

  close(): void {
    this.#stress.stop()
    this.#feed?.close()
  }

  #subscribe(feed: number, position: number): void {
    this.#feed?.close()
    this.#feed = new Feed({ ...this.#address, feed }, position, this.#recorder.journal, this.#post)
    this.#feed.wake(0)
    const { status } = this.#stress
    if (status) this.#say({ kind: 'stress', ...this.#address, status })
  }

  #obey(request: number, command: Command): void {
    const reply = { kind: 'reply', ...this.#address, request } as const
    try {
      this.#say({ ...reply, value: this.#perform(command) })
    } catch (error) {
      this.#say({ ...reply, error: error instanceof Error ? error.message : 'The page could not do that.' })
    }
  }

  #perform(command: Command): Value | undefined {
    switch (command.name) {
      case 'load':
        return this.#load(command.handle, command.from)
      case 'start-stress':
        this.#stress.start(command)
        return undefined
      case 'stop-stress':
        this.#stress.stop()
        return undefined
    }
  }

  #load(handle: number, from: number): Value {
    const { handles } = this.#recorder.journal.capture
    const source = handles.find(handle)
    if (source === undefined) throw new Error('The page no longer holds this value.')
    const { value } = encode(source, { limits: MORE_LIMITS, handles, from })
    this.#pieces = [...this.#pieces.slice(1 - KEPT_PIECES), value]
    return value
  }

  #say(message: PageMessage): void {
    this.#post(writeMessage(message))
  }
}
