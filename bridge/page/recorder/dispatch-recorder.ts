import type {
  DispatchNote,
  DispatchTrace,
  RunOutcome,
  RunTrace,
  SkipReason,
} from '../../../runtime/observer/observer.ts'
import type { DispatchOutcome, HandlerFacts } from '../../../runtime/observer/subjects.ts'
import { withRun, withSkip } from '../../protocol/totals.ts'
import type { Author } from '../history/authors.ts'
import type { TimedRun } from '../history/blocking-timer.ts'
import type { Run } from '../history/causes.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import type { Handler } from './handler-recorder.ts'

/** Records what becomes of one dispatch. */
export class DispatchRecorder implements DispatchTrace {
  readonly #writer: HistoryWriter
  readonly #id: number
  readonly #action: string
  readonly #author: Author
  readonly #findHandler: (facts: HandlerFacts) => Handler | undefined
  readonly #start: number

  constructor(
    writer: HistoryWriter,
    { id, action }: { id: number; action: string },
    author: Author,
    findHandler: (facts: HandlerFacts) => Handler | undefined,
  ) {
    this.#writer = writer
    this.#id = id
    this.#action = action
    this.#author = author
    this.#findHandler = findHandler
    this.#start = writer.capture.clock.now()
  }

  noted(note: DispatchNote): void {
    this.#writer.history.append({
      kind: 'note',
      dispatch: this.#id,
      time: this.#writer.capture.time(),
      note,
    })
  }

  handlerSkipped(handler: HandlerFacts, reason: SkipReason): void {
    const known = this.#findHandler(handler)
    if (known) known.totals = withSkip(known.totals)
    this.#writer.history.append({ kind: 'skip', ...this.#turn(handler), reason, isUsedUp: handler.isUsedUp })
  }

  runStarted(handler: HandlerFacts, attempt: number): RunTrace {
    const id = this.#writer.nextId()
    const turn = this.#turn(handler)
    this.#writer.history.append({ kind: 'run', id, ...turn, attempt })
    return new RunRecorder(
      this.#writer,
      id,
      this.#author,
      handler.source(),
      this.#findHandler(handler),
      `${this.#action} › ${turn.name}`,
    )
  }

  ended({ status, reason, error }: DispatchOutcome): void {
    const { capture, history } = this.#writer
    const duration = capture.since(this.#start)
    drawOnTrack('Dispatches', this.#action, this.#start, duration, status)
    const encoded = status === 'error' ? capture.value(error) : undefined
    history.append(
      {
        kind: 'dispatch-end',
        dispatch: this.#id,
        duration,
        status,
        reason: capture.optionalText(reason),
        error: encoded?.value,
        errorStack: this.#writer.errorStack(encoded?.value),
      },
      encoded?.retained,
    )
  }

  #turn(handler: HandlerFacts): { dispatch: number; handler: number; name: string; time: number } {
    const { capture } = this.#writer
    return {
      dispatch: this.#id,
      handler: this.#findHandler(handler)?.id ?? 0,
      name: capture.text(handler.id),
      time: capture.time(),
    }
  }
}

/** The time that all runs have held the page. What it gains during one run belongs to those nested in it. */
let blockedByAll = 0

class RunRecorder implements RunTrace, Run {
  readonly id: number
  readonly origin: Run['origin']
  readonly timed: TimedRun
  isEnded = false
  readonly #writer: HistoryWriter
  /** The function that the app wrote. */
  readonly #source: unknown
  readonly #handler: Handler | undefined
  readonly #label: string
  readonly #start: number
  #blocked = 0

  constructor(
    writer: HistoryWriter,
    id: number,
    { input, stack, isPlaceLeftOut }: Author,
    source: unknown,
    handler: Handler | undefined,
    label: string,
  ) {
    this.id = id
    this.origin = { input, stack, isPlaceLeftOut }
    this.timed = { id, handler }
    this.#source = source
    this.#writer = writer
    this.#handler = handler
    this.#label = label
    this.#start = writer.capture.clock.now()
  }

  call(invoke: () => unknown): unknown {
    const { capture, causes } = this.#writer
    const before = blockedByAll
    try {
      return causes.within(this, invoke)
    } finally {
      const own = Math.max(0, capture.since(this.#start) - (blockedByAll - before))
      blockedByAll += own
      this.#writer.blocking.called(own)
      this.#blocked = Math.round(own)
    }
  }

  runMore<Result>(work: () => Result): Result {
    return this.#writer.causes.within(this, work)
  }

  follow(
    promise: Promise<unknown>,
    onValue: (value: unknown) => void,
    onError: (error: unknown) => void,
  ): void {
    const { causes, blocking } = this.#writer
    const timed = (report: (outcome: unknown) => void) => (outcome: unknown) => {
      blocking.settled(this.timed)
      report(outcome)
    }
    causes.follow(this, this.#source, this.#handler?.stack, promise, timed(onValue), timed(onError))
  }

  payloadModified(payload: unknown): void {
    const { value, retained } = this.#writer.capture.value(payload)
    this.#writer.history.append({ kind: 'run-payload', run: this.id, payload: value }, retained)
  }

  ended(outcome: RunOutcome): void {
    const { capture, history } = this.#writer
    const duration = capture.since(this.#start)
    this.isEnded = true
    drawOnTrack('Handlers', this.#label, this.#start, duration, outcome.status)
    const left =
      outcome.status === 'ok' ? outcome.result : outcome.status === 'aborted' ? outcome.reason : outcome.error
    const encoded = left === undefined ? undefined : capture.value(left)
    const figures = { duration, blocked: this.#blocked, status: outcome.status }
    if (this.#handler) this.#handler.totals = withRun(this.#handler.totals, figures)
    const errorStack = outcome.status === 'error' ? this.#writer.errorStack(encoded?.value) : undefined
    history.append(
      {
        kind: 'run-end',
        run: this.id,
        handler: this.#handler?.id ?? 0,
        ...figures,
        value: encoded?.value,
        errorStack,
      },
      encoded?.retained,
    )
  }
}

/** `console.timeStamp` as Chrome 134 and later have it. Other browsers read the label alone. */
interface TrackConsole {
  timeStamp?(label: string, start: number, end: number, track: string, group: string, color: string): void
}

const COLORS: Partial<Record<string, string>> = {
  error: 'error',
  timeout: 'error',
  aborted: 'tertiary',
  dropped: 'tertiary-light',
}

/** Draws a span in the Performance panel. Unlike `performance.measure`, this retains nothing in the page. */
function drawOnTrack(track: string, label: string, start: number, duration: number, status: string): void {
  const target: TrackConsole = console
  const color = COLORS[status] ?? (track === 'Dispatches' ? 'primary' : 'secondary')
  const text = status === 'ok' ? label : `${label} (${status})`
  target.timeStamp?.(text, start, start + duration, track, 'Actionscope', color)
}
