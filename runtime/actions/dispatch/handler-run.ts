import { abortError } from '../../abort.ts'
import type { RunOutcome } from '../../observer/observer.ts'
import { isError } from '../../realms.ts'
import type { Registration } from '../handlers/registration.ts'
import { type Controllable, Controller, ControllerState } from './controller.ts'
import type { Wait } from './waits.ts'

export const LOST_RACE = 'Another handler won the race.'

/** Which handler to call, and how. */
export interface Attempt {
  readonly registration: Registration
  readonly payload: unknown
  /** The next handler waits for it. */
  readonly blocks: boolean
  /** Counts from 1. */
  readonly number: number
}

/** One call of one handler, from its start to its outcome. The pipeline decides what that outcome means. */
export class HandlerRun extends ControllerState implements Wait {
  readonly kind = 'run'
  readonly attempt: Attempt
  readonly registration: Registration
  /** Set if anything needs the outcome and the duration. */
  readonly #onEnd: ((outcome: RunOutcome, duration: number) => void) | undefined
  readonly #startedAt: number
  #hasEnded = false
  /** Why the dispatch no longer waits for it, as the reason of its signal. */
  #abandonedBy: Error | undefined
  #timer: ReturnType<typeof setTimeout> | undefined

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

  get hasEnded(): boolean {
    return this.#hasEnded
  }

  /** Calls the handler. Gives what it returns, and throws what it throws. */
  call(): unknown {
    const { handler } = this.registration
    const { payload } = this.attempt
    const controller = new Controller(() => this)
    return process.env.NODE_ENV !== 'production' && this.trace
      ? this.trace.call(() => handler(payload, controller))
      : handler(payload, controller)
  }

  /** `promise.then(onValue, onError)`, through the observer if there is one. */
  follow(
    promise: Promise<unknown>,
    onValue: (value: unknown) => void,
    onError: (error: unknown) => void,
  ): void {
    if (process.env.NODE_ENV !== 'production' && this.trace) this.trace.follow(promise, onValue, onError)
    else promise.then(onValue, onError)
  }

  /** Calls back unless the run ends in time. */
  limitTime(timeout: number, onTimeout: () => void): void {
    this.#timer = setTimeout(onTimeout, timeout)
  }

  end(outcome: RunOutcome): void {
    if (this.#hasEnded) return
    this.#hasEnded = true
    clearTimeout(this.#timer)
    if (process.env.NODE_ENV !== 'production') this.trace?.ended(outcome)
    this.#onEnd?.(outcome, performance.now() - this.#startedAt)
  }

  /** Ends the run although its code may go on. From then on, only an error of that code is reported. */
  abandon(reason: string | undefined, timeout?: Error): void {
    if (this.#hasEnded) return
    this.#abandonedBy = timeout ?? abortError(reason)
    this.revoke()
    if (reason === LOST_RACE) this.undo()
    this.end(timeout ? { status: 'timeout', error: timeout } : { status: 'aborted', reason })
    if (this.usedSignal()) this.aborter()
  }

  /** Aborts its signal, for `cancelPrevious`. The dispatch still waits for it. */
  cancel(): void {
    const reason = 'A newer dispatch has reached this handler.'
    this.abortedBy ??= { reason }
    this.aborter().abort(abortError(reason))
  }

  override aborter(): AbortController {
    const aborter = super.aborter()
    if (this.#abandonedBy) aborter.abort(this.#abandonedBy)
    return aborter
  }

  /** Whether an error only says that its signal was aborted, as that of `fetch` does. That is no failure. */
  isAbortError(error: unknown): boolean {
    const signal = this.usedSignal()
    return Boolean(
      signal?.aborted && (error === signal.reason || (isError(error) && error.name === 'AbortError')),
    )
  }
}

/** Whether `await` would wait for it. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function'
}
