import type {
  DispatchNote,
  DispatchTrace,
  RunOutcome,
  RunTrace,
  SkipReason,
} from '../../runtime/observer/observer.ts'
import type { DispatchOutcome, HandlerFacts } from '../../runtime/observer/subjects.ts'
import type { Run } from './causes.ts'
import type { Journal } from './journal.ts'

/** Records what becomes of one dispatch. */
export class DispatchRecorder implements DispatchTrace {
  readonly #journal: Journal
  readonly #id: number
  readonly #handlerId: (handler: HandlerFacts) => number
  readonly #start: number

  constructor(journal: Journal, id: number, handlerId: (handler: HandlerFacts) => number) {
    this.#journal = journal
    this.#id = id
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
    return new RunRecorder(this.#journal, id, turn.handler)
  }

  ended({ status, reason, error }: DispatchOutcome): void {
    const { capture, history } = this.#journal
    const duration = capture.since(this.#start)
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

class RunRecorder implements RunTrace, Run {
  readonly id: number
  isEnded = false
  readonly #journal: Journal
  readonly #handler: number
  readonly #start: number

  constructor(journal: Journal, id: number, handler: number) {
    this.id = id
    this.#journal = journal
    this.#handler = handler
    this.#start = journal.capture.clock.now()
  }

  call(invoke: () => unknown): unknown {
    return this.#journal.causes.within(this, invoke)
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
    const left =
      outcome.status === 'ok' ? outcome.result : outcome.status === 'aborted' ? outcome.reason : outcome.error
    const encoded = left === undefined ? undefined : capture.value(left)
    history.append(
      {
        kind: 'run-end',
        run: this.id,
        handler: this.#handler,
        duration,
        status: outcome.status,
        value: encoded?.value,
      },
      encoded?.retained,
    )
  }
}
