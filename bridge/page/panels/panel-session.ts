import { scenarioListeners } from '../../../stress/internal.ts'
import { writeMessage } from '../../protocol/message-text.ts'
import type { PageMessage } from '../../protocol/page-messages.ts'
import type { Command, CommandOf, PanelMessage } from '../../protocol/panel-messages.ts'
import { splitMessage } from '../../protocol/parts.ts'
import type { StressStatus } from '../../protocol/stress-messages.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import { describeScenarios } from '../stress-tests/stress-facts.ts'
import type { StressRunner } from '../stress-tests/stress-runner.ts'
import type { Breakpoints } from '../recorder/breakpoints.ts'
import type { TimeMachine } from '../recorder/time-machine.ts'
import type { Commands, valueCommands } from './commands.ts'
import { Feed } from './feed.ts'
import { Highlighter } from './highlighter.ts'
import { offerToInspector, printToConsole } from './inspect.ts'

/** What a session uses of the page. */
export interface SessionInputs {
  readonly writer: HistoryWriter
  readonly timeMachine: TimeMachine
  readonly breakpoints: Breakpoints
  readonly commands: ReturnType<typeof valueCommands>
  /** Throws while the app must not be changed. */
  readonly checkWritable: () => void
  /** A ref's target or a handler's function. */
  readonly findTarget: (subject: number) => unknown
  readonly createStressRunner: (onStatus: (status: StressStatus) => void) => StressRunner
}

/** All that the page does for one panel: its feed, and the commands that it sends. */
export class PanelSession {
  readonly #address: { app: string; panel: string }
  readonly #writer: HistoryWriter
  readonly #timeMachine: TimeMachine
  readonly #breakpoints: Breakpoints
  readonly #post: (text: string) => void
  readonly #stress: StressRunner
  readonly #highlighter = new Highlighter()
  readonly #commands: Partial<Commands>
  readonly #onReturn = (reason: string): void =>
    this.#sendMessage({ kind: 'returned', ...this.#address, reason })
  #feed: Feed | undefined

  constructor(address: { app: string; panel: string }, post: (text: string) => void, inputs: SessionInputs) {
    const { timeMachine, findTarget } = inputs
    this.#address = address
    this.#writer = inputs.writer
    this.#timeMachine = timeMachine
    this.#breakpoints = inputs.breakpoints
    this.#post = (text) => splitMessage(text, address).forEach((part) => post(part))
    this.#stress = inputs.createStressRunner((status) =>
      this.#sendMessage({ kind: 'stress', ...address, status }),
    )
    this.#commands = {
      ...inputs.commands,
      travel: ({ before }) => {
        if (before === undefined) return timeMachine.leave(this.#onReturn)
        inputs.checkWritable()
        timeMachine.visit(before, this.#onReturn)
      },
      highlight: ({ ref }) =>
        ref === undefined ? this.#highlighter.hide() : this.#highlighter.show(() => findTarget(ref)),
      offer: ({ subject }) => offerToInspector(findTarget(subject)),
      print: ({ subject }) => printToConsole(findTarget(subject)),
      source: ({ stack, frame }) => inputs.writer.stacks.source(stack, frame),
      'open-in-editor': ({ stack, frame }) => inputs.writer.stacks.openInEditor(stack, frame),
      'set-breakpoint': ({ breakpoint }) => {
        this.#breakpoints.add(address.panel, breakpoint)
        this.#listBreakpoints()
      },
      'clear-breakpoint': ({ id }) => {
        this.#breakpoints.clear(address.panel, id)
        this.#listBreakpoints()
      },
      'start-stress': (command) => this.#stress.start(command),
      'stop-stress': () => this.#stress.stop(),
      'replay-stress': () => this.#stress.replay(),
    }
    scenarioListeners.add(this.#listScenarios)
  }

  receive(message: Extract<PanelMessage, { app: string }>): void {
    if (message.kind === 'subscribe') return this.#subscribe(message.feed, message.position)
    if (message.kind === 'command')
      return this.#runCommand(message.request, message.command.name, message.command)
    if (message.kind === 'clear') return this.#writer.history.clear(message.position)
    const feed = this.#feed?.address.feed === message.feed ? this.#feed : undefined
    feed?.acknowledge(message.seq)
    if (message.kind === 'ping')
      this.#sendMessage({ kind: 'pong', ...this.#address, feed: message.feed, seq: feed?.seq ?? null })
  }

  wake(): void {
    this.#feed?.wake()
  }

  close(): void {
    scenarioListeners.delete(this.#listScenarios)
    this.#breakpoints.clear(this.#address.panel)
    this.#stress.stop()
    this.#highlighter.hide()
    this.#timeMachine.leave(this.#onReturn)
    this.#feed?.close()
  }

  #subscribe(feed: number, position: number): void {
    // After a break both ends start from the present, as neither knows what the other received.
    this.#timeMachine.leave(this.#onReturn)
    this.#highlighter.hide()
    this.#feed?.close()
    this.#feed = new Feed({ ...this.#address, feed }, position, this.#writer, this.#post)
    this.#feed.wake(0)
    this.#listScenarios()
    if (this.#breakpoints.of(this.#address.panel).length > 0) this.#listBreakpoints()
    const { status } = this.#stress
    if (status) this.#sendMessage({ kind: 'stress', ...this.#address, status })
  }

  #listBreakpoints(): void {
    const breakpoints = this.#breakpoints.of(this.#address.panel)
    this.#sendMessage({ kind: 'breakpoints', ...this.#address, breakpoints })
  }

  readonly #listScenarios = (): void => {
    const scenarios = describeScenarios(this.#writer.capture)
    if (scenarios.length > 0) this.#sendMessage({ kind: 'scenarios', ...this.#address, scenarios })
  }

  /** The name is passed apart from the command so that their types can be matched. */
  #runCommand<Name extends Command['name']>(request: number, name: Name, command: CommandOf<Name>): void {
    const reply = { kind: 'reply', ...this.#address, request } as const
    const fail = (error: unknown): void =>
      this.#sendMessage({
        ...reply,
        error: error instanceof Error ? error.message : 'The page could not do that.',
      })
    try {
      const run = this.#commands[name]
      if (!run) throw new Error(`This page does not know the command "${name}".`)
      const answer = run(command)
      if (answer instanceof Promise)
        answer.then((source) => this.#sendMessage({ ...reply, source: source ?? undefined }), fail)
      else this.#sendMessage({ ...reply, value: answer === undefined ? undefined : answer })
    } catch (error) {
      fail(error)
    }
  }

  #sendMessage(message: PageMessage): void {
    this.#post(writeMessage(message))
  }
}
