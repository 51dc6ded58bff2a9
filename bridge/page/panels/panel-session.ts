import { scenarioListeners } from '../../../stress/internal.ts'
import { writeMessage } from '../../protocol/message-text.ts'
import type { PageMessage } from '../../protocol/page-messages.ts'
import type { Command, PanelMessage } from '../../protocol/panel-messages.ts'
import { splitMessage } from '../../protocol/parts.ts'
import type { Recorder } from '../recorder/recorder.ts'
import { describeScenarios } from '../stress-tests/stress-facts.ts'
import { StressRunner } from '../stress-tests/stress-runner.ts'
import type { StressService } from '../stress-tests/stress-service.ts'
import { createCommands, perform, type Commands } from './commands.ts'
import { Feed } from './feed.ts'
import { Highlighter } from './highlighter.ts'

/** All that the page does for one panel: its feed, and the commands that it sends. */
export class PanelSession {
  readonly #address: { app: string; panel: string }
  readonly #recorder: Recorder
  readonly #post: (text: string) => void
  readonly #stress: StressRunner
  readonly #highlighter = new Highlighter()
  readonly #commands: Commands
  readonly #onReturn = (reason: string): void => this.#say({ kind: 'returned', ...this.#address, reason })
  #feed: Feed | undefined

  constructor(
    address: { app: string; panel: string },
    recorder: Recorder,
    stressService: StressService,
    post: (text: string) => void,
  ) {
    this.#address = address
    this.#recorder = recorder
    this.#post = (text) => splitMessage(text, address).forEach((part) => post(part))
    this.#stress = new StressRunner(recorder, stressService, (status) =>
      this.#say({ kind: 'stress', ...address, status }),
    )
    this.#commands = createCommands(recorder, this.#stress, this.#highlighter, this.#onReturn)
    scenarioListeners.add(this.#listScenarios)
  }

  receive(message: Extract<PanelMessage, { app: string }>): void {
    if (message.kind === 'subscribe') return this.#subscribe(message.feed, message.position)
    if (message.kind === 'command') return this.#runCommand(message.request, message.command)
    if (message.kind === 'clear') return this.#recorder.journal.history.clear(message.position)
    const feed = this.#feed?.address.feed === message.feed ? this.#feed : undefined
    feed?.acknowledge(message.seq)
    if (message.kind === 'ping')
      this.#say({ kind: 'pong', ...this.#address, feed: message.feed, seq: feed?.seq ?? null })
  }

  wake(): void {
    this.#feed?.wake()
  }

  close(): void {
    scenarioListeners.delete(this.#listScenarios)
    this.#stress.stop()
    this.#highlighter.hide()
    this.#recorder.timeMachine.leave(this.#onReturn)
    this.#feed?.close()
  }

  #subscribe(feed: number, position: number): void {
    // After a break both ends start from the present, as neither knows what the other heard.
    this.#recorder.timeMachine.leave(this.#onReturn)
    this.#highlighter.hide()
    this.#feed?.close()
    this.#feed = new Feed({ ...this.#address, feed }, position, this.#recorder.journal, this.#post)
    this.#feed.wake(0)
    this.#listScenarios()
    const { status } = this.#stress
    if (status) this.#say({ kind: 'stress', ...this.#address, status })
  }

  readonly #listScenarios = (): void => {
    const scenarios = describeScenarios(this.#recorder.journal.capture)
    if (scenarios.length > 0) this.#say({ kind: 'scenarios', ...this.#address, scenarios })
  }

  #runCommand(request: number, command: Command): void {
    const reply = { kind: 'reply', ...this.#address, request } as const
    try {
      this.#say({ ...reply, value: perform(this.#commands, command.name, command) })
    } catch (error) {
      this.#say({ ...reply, error: error instanceof Error ? error.message : 'The page could not do that.' })
    }
  }

  #say(message: PageMessage): void {
    this.#post(writeMessage(message))
  }
}
