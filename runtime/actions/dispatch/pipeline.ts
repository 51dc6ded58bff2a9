import { type Abort, abortError, timeoutError } from '../../abort.ts'
import { catchAndLog, toError, warnOnce } from '../../errors.ts'
import type { FoundAuthor } from '../../observer/observer.ts'
import { nameAction } from '../action-names.ts'
import type { Registration } from '../handlers/registration.ts'
import { checkMode, toMode } from '../register-config.ts'
import type { DispatchProbe, RegisterProbe } from '../register-probe.ts'
import { modeOf, type RegisterState, startTime } from '../register-state.ts'
import { enter, type Frame, leave, loop, type Loop } from './call-stack.ts'
import type { SharedData } from './controller.ts'
import { Cursor } from './cursor.ts'
import type { ExecutionOptions } from './dispatch-options.ts'
import { LOST_RACE } from './handler-run.ts'
import { type DispatchStatus, HandlerRunner, type RunnerOwner } from './handler-runner.ts'
import type { Failure, Outcome, Report } from './report.ts'
import { type QueuePlace, Waits } from './waits.ts'

/** How far a direct dispatch got before it needed a pipeline. */
interface Progress {
  readonly handlers: readonly Registration[]
  readonly position: number
  readonly startedAt: number | undefined
  readonly isSettled: boolean
}

/**
 * The state machine of one dispatch. It runs handlers in a plain loop until one makes it wait, and a callback
 * resumes the loop, so synchronous handlers cost no promise and no tick. The `HandlerRunner` takes each
 * handler through its turn. The methods are in the order of a dispatch's life.
 */
export class Pipeline implements RunnerOwner {
  readonly frame: Frame
  readonly options: ExecutionOptions | undefined
  readonly shared: SharedData
  readonly runner: HandlerRunner
  /** These three are set in development only. */
  declare author?: FoundAuthor | undefined
  declare probe?: DispatchProbe | undefined
  declare readonly registerProbe?: RegisterProbe | undefined
  readonly #register: RegisterState
  readonly #firstPayload: unknown
  readonly #status: DispatchStatus = { ordinal: 0, runMode: 'sequential', attempt: 1, hasWinner: false }
  readonly #waits = new Waits((first) => this.#advance(first))
  #cursor = new Cursor()
  /** Set if it counts in the statistics. */
  #startedAt: number | undefined
  #isAdvancing = false
  /** It settles without waiting for the handlers that are running. */
  #isCancelled = false
  #failures: Failure[] = []
  #returned: Outcome['returned']
  #aborters: AbortController[] | undefined
  #onSettled: ((outcome: Outcome) => void)[] | undefined

  constructor(
    register: RegisterState,
    action: string,
    payload: unknown,
    options?: ExecutionOptions,
    results: unknown[] = [],
  ) {
    this.frame = { register: register.settings, action, isSettled: false }
    this.options = options
    this.shared = { payload, results }
    this.runner = new HandlerRunner(register, this, this.#status, this.#waits)
    this.#register = register
    this.#firstPayload = payload
    if (process.env.NODE_ENV !== 'production') this.registerProbe = register.probe
  }

  describe(): string {
    return nameAction(this.#register.settings.name, this.frame.action)
  }

  isOpen(): boolean {
    return !this.frame.isSettled && !this.#status.hasWinner
  }

  /** It waits for a handler or a retry, and not only for a debounce or the queue. */
  isRunning(): boolean {
    return this.#waits.list().some(({ waitsFor }) => waitsFor !== 'debounce')
  }

  /** It has failed with the error of a loop, which an outer dispatch also gives. */
  isInsideLoop(): boolean {
    return !!this.#status.failedLoop && this.#status.failedLoop.origin !== this.frame
  }

  /** How it stands. This is final once it has settled. */
  outcome(): Outcome {
    return {
      registrations: this.#cursor.registrations,
      results: this.shared.results,
      failures: this.#failures,
      abortedBy: this.#status.abortedBy,
      returned: this.#returned,
    }
  }

  /** Calls back at the moment that it settles, or now if it has. */
  onSettled(callback: (outcome: Outcome) => void): void {
    if (this.frame.isSettled) callback(this.outcome())
    else (this.#onSettled ??= []).push(callback)
  }

  // Starting

  /** The dispatch has been made, though a gate or the queue may still hold it. */
  begin(ordinal: number, report: Report | undefined): void {
    this.#status.ordinal = ordinal
    this.#status.report = report
    // So that one which never starts can tell which handlers it missed.
    this.#loadHandlers()
  }

  /** Runs the handlers that the action has now. */
  start(place?: QueuePlace): void {
    const register = this.#register
    const executionMode = this.options?.executionMode ?? modeOf(register, this.frame.action)
    const timeout = this.options?.timeout ?? Infinity
    if (process.env.NODE_ENV !== 'production' && this.options)
      checkMode(register, this.describe(), executionMode)
    this.#waits.place = place
    this.#status.runMode = toMode(executionMode)
    this.#loadHandlers()
    this.#startedAt = startTime(register, this.#cursor.registrations.length)
    if (timeout < Infinity) {
      const timer = setTimeout(() => {
        const awaited = (this.#waits.blocker ?? this.#waits.list()[0])?.registration ?? this.#cursor.current()
        const message = `${this.describe()} timed out after ${timeout} ms, waiting for "${awaited?.id}".`
        this.timeOut(timeoutError(message), awaited)
      }, timeout)
      this.onSettled(() => clearTimeout(timer))
    }
    this.#advance()
  }

  /** Takes over from a direct dispatch. Unless that has settled, it must call `proceed` once its handler returns. */
  takeOver(ordinal: number, { handlers, position, startedAt, isSettled }: Progress): void {
    this.#status.ordinal = ordinal
    this.#startedAt = startedAt
    this.#cursor.load(handlers, position)
    this.frame.isSettled = isSettled
    if (!isSettled) this.#enter()
  }

  #loadHandlers(): void {
    if (process.env.NODE_ENV !== 'production') this.#cursor.probe = this.probe
    this.#cursor.load(this.#register.table.of(this.frame.action))
  }

  // The loop

  #advance(first?: () => void): void {
    // A handler's own code can lead back here, by `destroy()` say. The loop that called it will go on.
    if (this.#isAdvancing || this.frame.isSettled) return
    this.#enter()
    this.proceed(first)
  }

  #enter(): void {
    this.#isAdvancing = true
    enter(this.frame)
  }

  /** Calls `first`, then runs handlers until one makes it wait. Settles if there is nothing to wait for. */
  proceed(first?: () => void): void {
    const waits = this.#waits
    let found: Loop | undefined
    try {
      first?.()
      while (!waits.blocker && !loop) {
        const registration = this.#cursor.next()
        if (!registration) break
        this.runner.takeTurn(registration)
      }
    } finally {
      found = leave()
    }
    if (found) this.#breakLoop(found)
    if (this.#status.hasWinner) waits.abandonAll(LOST_RACE)
    this.#isAdvancing = false
    if (this.#isCancelled || !(waits.active.size > 0 || this.#retryDispatch())) this.#settle()
    // One that only waits for a debounce must let the next dispatch through, which may replace it.
    else if (waits.place && !this.isRunning()) waits.place.release()
  }

  // What the runner reports

  replaceHandler(listed: Registration, successor: Registration): void {
    this.#cursor.replaceHandler(listed, successor)
  }

  endHandler(): void {
    this.#status.hasWinner = this.#status.runMode === 'race'
  }

  fail(registration: Registration | undefined, thrown: unknown): Error {
    const error = toError(thrown)
    this.#failures.push({ thrown, error, registration, timestamp: Date.now() })
    if (this.options?.abortOnError ?? this.#status.runMode === 'sequential') this.#cursor.stop('error')
    return error
  }

  reportError(registration: Registration | undefined, error: Error): void {
    const { errorHandler } = this.#register.settings
    const context = {
      action: this.frame.action,
      handlerId: registration?.id ?? '',
      payload: this.shared.payload,
    }
    catchAndLog(this.describe(), 'a listener', () => errorHandler?.(error, context))
    this.#register.errorListeners.emit(this.describe(), 'a listener', error, context)
  }

  // Jumping, and ending early

  requestJump(from: object, priority: number): (() => void) | undefined {
    if (this.#status.runMode === 'sequential') return this.#cursor.requestJump(from, priority)
    if (process.env.NODE_ENV !== 'production')
      warnOnce(
        this.#register,
        `${this.describe()}: jumpToPriority does nothing in ${this.#status.runMode} mode.`,
      )
    return undefined
  }

  finish(value: unknown): void {
    if (!this.#status.abortedBy) this.#returned ??= { value }
    this.#cursor.stop('return')
  }

  createAborter(): AbortController {
    const aborter = new AbortController()
    if (this.#status.abortedBy) aborter.abort(abortError(this.#status.abortedBy.reason))
    else (this.#aborters ??= []).push(aborter)
    return aborter
  }

  /** Starts no more handlers, and signals those that are running. It settles when they have ended. */
  abort(abort: Abort): void {
    if (this.#status.abortedBy) return
    this.#status.abortedBy = abort
    this.#cursor.stop('abort')
    for (const aborter of this.#aborters ?? []) aborter.abort(abortError(abort.reason))
    const timers = this.#waits.list().filter(({ waitsFor }) => waitsFor !== 'run')
    for (const wait of timers) this.#waits.abandon(wait, abort.reason)
    if (timers.length > 0) this.#advance()
  }

  /** Aborts it from outside, and settles it without waiting for the handlers that are running. */
  cancel(abort: Abort, isCounted = true): void {
    if (this.frame.isSettled) return
    if (!isCounted) this.#startedAt = undefined
    this.abort(abort)
    this.#isCancelled = true
    this.#advance()
  }

  /** Cancels it because of its own `debounce` or `throttle`. */
  drop(why: 'debounced' | 'throttled'): void {
    if (this.frame.isSettled) return
    if (process.env.NODE_ENV !== 'production') this.probe?.dropped(why)
    this.#cursor.stop(why)
    this.cancel({ reason: `The dispatch was ${why}.` })
  }

  /** Fails it and settles it, because time ran out. */
  timeOut(error: Error, awaited?: Registration): void {
    if (process.env.NODE_ENV !== 'production') this.probe?.noted('timeout')
    this.#isCancelled = true
    this.#cursor.stop('error')
    this.#advance(() => {
      this.#waits.abandonAll(error.message, error)
      for (const aborter of this.#aborters ?? []) aborter.abort(error)
      this.reportError(awaited, this.fail(awaited, error))
    })
  }

  /** Every dispatch of the cycle fails, but the listeners are told only of the outermost. */
  #breakLoop(found: Loop): void {
    const registration = this.#cursor.current()
    if (!registration) return
    if (process.env.NODE_ENV !== 'production') this.probe?.noted('loop')
    this.fail(registration, found.error)
    this.#cursor.stop('error')
    this.#status.failedLoop = found
    if (found.origin !== this.frame) return
    // Back on the stack, or a listener that dispatches into the cycle would start one loop after another.
    enter(this.frame)
    this.reportError(registration, found.error)
    leave()
  }

  // Settling

  /** After a failure, starts again if the options ask for that and it can help. Tells whether it will. */
  #retryDispatch(): boolean {
    const retry = this.options?.retryOnError
    const failures = this.#failures
    const { attempt, abortedBy, failedLoop } = this.#status
    if (!retry || !(attempt < retry.maxAttempts) || failures.length === 0 || abortedBy || failedLoop)
      return false
    // Without the handler that failed, such as one that runs once, the next attempt would be a false success.
    const isHandlerGone = (): boolean =>
      failures.some(({ registration }) => registration && !this.#register.table.successorOf(registration))
    if (isHandlerGone()) return false
    if (process.env.NODE_ENV !== 'production') this.probe?.noted('retried')
    const cursor = this.#cursor
    this.#status.attempt++
    this.shared.payload = this.#firstPayload
    this.shared.results.length = 0
    this.#failures = []
    this.#returned = undefined
    this.#status.hasWinner = false
    this.#cursor = new Cursor()
    this.#loadHandlers()
    this.#waits.pause(retry.delay, undefined, true, () => {
      if (!isHandlerGone()) return this.#loadHandlers()
      this.#cursor.stop('error')
      this.#cursor = cursor
      this.#failures = failures
    })
    return true
  }

  #settle(): void {
    this.frame.isSettled = true
    this.#waits.abandonAll(this.#status.abortedBy?.reason)
    const outcome = this.outcome()
    if (process.env.NODE_ENV !== 'production') this.probe?.ended(outcome)
    if (this.#startedAt !== undefined)
      this.#register.statistics.add(
        this.frame.action,
        this.#startedAt,
        this.#failures.length > 0,
        !!outcome.abortedBy,
      )
    for (const callback of this.#onSettled ?? []) callback(outcome)
  }
}
