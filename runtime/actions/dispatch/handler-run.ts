import { abortError } from '../../abort.ts'
import type { RunOutcome } from '../../observer/observer.ts'
import { isError } from '../../realms.ts'
import type { Registration } from '../handlers/registration.ts'
import { type Controllable, Controller, ControllerState } from './controller.ts'
import type { Wait } from './waits.ts'

export const LOST_RACE = 'Another handler won the race.'

export interface Attempt {
  readonly registration: Registration
  readonly payload: unknown
  /** The next handler waits for it. */
  readonly blocks: boolean
  /** Counts from 1. */
  readonly ordinal: number
}

/** One call of one handler, from its start to its outcome. The pipeline decides what that outcome means. */
export class HandlerRun extends ControllerState implements Wait {
  readonly waitsFor = 'run'
  readonly attempt: Attempt
  readonly registration: Registration
  hasEnded = false
  /** Of its `timeout`. */
  timer: ReturnType<typeof setTimeout> | undefined
  /** Set if anything needs the outcome and the duration. */
  readonly #onEnd: ((outcome: RunOutcome, duration: number) => void) | undefined
  readonly #startedAt: number
  /** Why the dispatch no longer waits for it, as the reason of its signal. */
  #abandonedBy: Error | undefined

  constructor(
    dispatch: Controllable,
    attempt: Attempt,
    onEnd?: (outcome: RunOutcome, duration: number) => void,
  ) {
    super(dispatch, attempt.registration)
    this.attempt = attempt
    this.registration = attempt.registration
    this.#onEnd = onEnd
    this.#startedAt = onEnd ? performance.now() : 0
  }

  /** Calls the handler. Gives what it returns, and throws what it throws. */
  callHandler(): unknown {
    const { handler } = this.registration
    const { payload } = this.attempt
    const controller = new Controller(() => this)
    return process.env.NODE_ENV !== 'production' && this.trace
      ? this.trace.call(() => handler(payload, controller))
      : handler(payload, controller)
  }

  end(outcome: RunOutcome): void {
    if (this.hasEnded) return
    this.hasEnded = true
    clearTimeout(this.timer)
    if (process.env.NODE_ENV !== 'production') this.trace?.ended(outcome)
    this.#onEnd?.(outcome, performance.now() - this.#startedAt)
  }

  /** Ends the run although its code may go on. From then on, only an error of that code is reported. */
  abandon(reason: string | undefined, timeout?: Error): void {
    if (this.hasEnded) return
    this.#abandonedBy = timeout ?? abortError(reason)
    this.isRevoked = true
    if (reason === LOST_RACE) this.undo()
    this.end(timeout ? { status: 'timeout', error: timeout } : { status: 'aborted', reason })
    if (this.aborter) this.getAborter()
  }

  /** Aborts its signal, for `cancelPrevious`. The dispatch still waits for it. */
  cancel(): void {
    const reason = 'A newer dispatch has reached this handler.'
    this.abortedBy ??= { reason }
    this.getAborter().abort(abortError(reason))
  }

  override getAborter(): AbortController {
    const aborter = super.getAborter()
    if (this.#abandonedBy) aborter.abort(this.#abandonedBy)
    return aborter
  }

  /** Whether an error only says that its signal was aborted, as that of `fetch` does. That is no failure. */
  isAbortError(error: unknown): boolean {
    const signal = this.aborter?.signal
    return !!signal?.aborted && (error === signal.reason || (isError(error) && error.name === 'AbortError'))
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function'
}
