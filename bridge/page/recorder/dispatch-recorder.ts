import type {
  DispatchNote,
  DispatchTrace,
  RunOutcome,
  RunTrace,
  SkipReason,
} from '../../../runtime/observer/observer.ts'
import type { DispatchOutcome, HandlerFacts } from '../../../runtime/observer/subjects.ts'
import type { Run } from '../journal/causes.ts'
import type { Journal } from '../journal/journal.ts'
import { drawOnTrack } from './performance-track.ts'

/** Records what becomes of one dispatch. */
export class DispatchRecorder implements DispatchTrace {
  readonly #journal: Journal
  readonly #id: number
  readonly #action: string
  readonly #handlerId: (handler: HandlerFacts) => number
  readonly #start: number

  constructor(journal: Journal, id: number, action: string, handlerId: (handler: HandlerFacts) => number) {
    this.#journal = journal
    this.#id = id
    this.#action = action
    this.#handlerId = handlerId
    this.#start = journal.capture.clock.now()
  }

  noted(note: DispatchNote): void {
    this.#journal.history.append({
      kind: 'note',
      dispatch: this.#id,
      time: this.#journal.capture.time(),
      note,
    })
  }

  handlerSkipped(handler: HandlerFacts, reason: SkipReason): void {
    this.#journal.history.append({ kind: 'skip', ...this.#turn(handler), reason })
  }

  runStarted(handler: HandlerFacts, attempt: number): RunTrace {
    const id = this.#journal.nextId()
    const turn = this.#turn(handler)
    this.#journal.history.append({ kind: 'run', id, ...turn, attempt })
    return new RunRecorder(this.#journal, id, turn.handler, `${this.#action} › ${turn.name}`)
  }

  ended({ status, reason, error }: DispatchOutcome): void {
    const { capture, history } = this.#journal
    const duration = capture.since(this.#start)
    drawOnTrack('Dispatches', { label: this.#action, start: this.#start, duration, status })
    const encoded = status === 'error' ? capture.value(error) : undefined
    history.append(
      {
        kind: 'dispatch-end',
        dispatch: this.#id,
        duration,
        status,
        reason: capture.optionalText(reason),
        error: encoded?.value,
      },
      encoded?.retained,
    )
  }

  #turn(handler: HandlerFacts): { dispatch: number; handler: number; name: string; time: number } {
    const { capture } = this.#journal
    return {
      dispatch: this.#id,
      handler: this.#handlerId(handler),
      name: capture.text(handler.id),
      time: capture.time(),
    }
  }
}

/** The time that all runs have held the page. What it gains during one run belongs to those nested in it. */
let blockedByAll = 0

class RunRecorder implements RunTrace, Run {
  readonly id: number
  isEnded = false
  readonly #journal: Journal
  readonly #handler: number
  readonly #label: string
  readonly #start: number
  #blocked = 0

  constructor(journal: Journal, id: number, handler: number, label: string) {
    this.id = id
    this.#journal = journal
    this.#handler = handler
    this.#label = label
    this.#start = journal.capture.clock.now()
  }

  call(invoke: () => unknown): unknown {
    const { capture, causes } = this.#journal
    const before = blockedByAll
    try {
      return causes.within(this, invoke)
    } finally {
      const own = Math.max(0, capture.since(this.#start) - (blockedByAll - before))
      blockedByAll += own
      this.#blocked = Math.round(own)
    }
  }

  follow(
    promise: Promise<unknown>,
    onValue: (value: unknown) => void,
    onError: (error: unknown) => void,
  ): void {
    this.#journal.causes.follow(this, promise, onValue, onError)
  }

  payloadModified(payload: unknown): void {
    const { value, retained } = this.#journal.capture.value(payload)
    this.#journal.history.append({ kind: 'run-payload', run: this.id, payload: value }, retained)
  }

  ended(outcome: RunOutcome): void {
    const { capture, history } = this.#journal
    const duration = capture.since(this.#start)
    this.isEnded = true
    drawOnTrack('Handlers', { label: this.#label, start: this.#start, duration, status: outcome.status })
    const left =
      outcome.status === 'ok' ? outcome.result : outcome.status === 'aborted' ? outcome.reason : outcome.error
    const encoded = left === undefined ? undefined : capture.value(left)
    history.append(
      {
        kind: 'run-end',
        run: this.id,
        handler: this.#handler,
        duration,
        blocked: this.#blocked,
        status: outcome.status,
        value: encoded?.value,
      },
      encoded?.retained,
    )
  }
}
