import { type Abort, timeoutError } from '../../abort.ts'
import { toError, warnOnce } from '../../errors.ts'
import type { RunOutcome, SkipReason } from '../../observer/observer.ts'
import { isInstance } from '../../realms.ts'
import { cancelOtherRuns, debounceCall, isSuperseded, passesThrottle, takeHeld, withdraw } from '../gate.ts'
import type { GatedCall } from '../gate.ts'
import { measureRun } from '../handlers/handler-meter.ts'
import type { Registration } from '../handlers/registration.ts'
import type { ExecutionMode } from '../register-config.ts'
import type { DispatchProbe, RegisterProbe } from '../register-probe.ts'
import type { RegisterState } from '../register-state.ts'
import { loop, type Loop } from './call-stack.ts'
import type { Controllable } from './controller.ts'
import { type ExecutionOptions, matchesFilter } from './dispatch-options.ts'
import { type Attempt, HandlerRun, isThenable, LOST_RACE } from './handler-run.ts'
import type { Report } from './report.ts'
import type { Wait, Waits } from './waits.ts'

/** How a dispatch stands. Its pipeline writes this, and the runner only reads it. */
export interface DispatchStatus {
  /** Its position among all dispatches, in the order in which they were made. */
  ordinal: number
  runMode: ExecutionMode
  /** Counts from 1, for `retryOnError`. */
  attempt: number
  hasWinner: boolean
  abortedBy?: Abort
  failedLoop?: Loop
  report?: Report | undefined
}

export interface RunnerOwner extends Controllable {
  readonly options: ExecutionOptions | undefined
  readonly probe?: DispatchProbe | undefined
  readonly registerProbe?: RegisterProbe | undefined
  replaceHandler(listed: Registration, successor: Registration): void
  /** A handler has succeeded, or failed for the last time. The first to do so wins a race. */
  endHandler(): void
  /** Counts an error against the dispatch. */
  fail(registration: Registration, thrown: unknown): Error
  /** Passes an error to the register's listeners. */
  reportError(registration: Registration, error: Error): void
  drop(why: 'debounced' | 'throttled'): void
}

/**
 * Takes each handler of one dispatch through its turn, in the order of the methods: the filter, its condition, its
 * debounce, its throttle, the call, the wait for its promise, and its retries.
 */
export class HandlerRunner {
  readonly #register: RegisterState
  readonly #dispatch: RunnerOwner
  readonly #status: Readonly<DispatchStatus>
  readonly #waits: Waits
  /** A retry of the dispatch must not be stopped by a throttle that its first attempt closed. */
  #passedThrottles: Set<Registration> | undefined

  constructor(
    register: RegisterState,
    dispatch: RunnerOwner,
    status: Readonly<DispatchStatus>,
    waits: Waits,
  ) {
    this.#register = register
    this.#dispatch = dispatch
    this.#status = status
    this.#waits = waits
  }

  takeTurn(listed: Registration): void {
    const registration = this.#successorOf(listed)
    if (!registration) return reportSkip(this.#dispatch, listed, 'removed')
    const { payload } = this.#dispatch.shared
    const { condition, debounce } = registration.config
    const filter = this.#dispatch.options?.filter
    try {
      if (filter && !matchesFilter(filter, registration))
        return reportSkip(this.#dispatch, registration, 'filter')
      if (condition) {
        const holds: unknown = condition(payload)
        if (!holds) return reportSkip(this.#dispatch, registration, 'condition')
        if (isInstance(holds, Promise))
          throw new TypeError(
            `${this.#dispatch.describe()}: the condition of "${registration.id}" must not be async.`,
          )
      }
    } catch (error) {
      return this.#failRun(this.createRun({ registration, payload, blocks: false, ordinal: 1 }), error)
    }
    if (debounce && registration.isActive) return this.#debounce(registration, payload, debounce)
    // An older call may still wait, from a time when the handler had a debounce.
    if (!isSuperseded(registration.gate, this.#status.ordinal)) takeHeld(registration.gate)?.drop('debounced')
    const blocks = registration.blocking && this.#status.runMode === 'sequential'
    this.#runUnlessThrottled(registration, payload, blocks)
  }

  /** The dispatch goes on with the next handler meanwhile, but does not settle. */
  #debounce(registration: Registration, payload: unknown, delay: number): void {
    if (this.#skipIfSuperseded(registration)) return
    const { gate } = registration
    const wait: Wait & GatedCall = {
      waitsFor: 'debounce',
      registration,
      pass: () =>
        this.#waits.resumeInQueue(wait, () => this.#runUnlessThrottled(registration, payload, false)),
      drop: (reason) => {
        reportSkip(this.#dispatch, registration, reason)
        this.#waits.resume(wait)
      },
      abandon: (_reason, timeout) => {
        withdraw(gate, wait)
        reportSkip(this.#dispatch, registration, timeout ? 'error' : 'abort')
      },
    }
    this.#waits.add(wait, false)
    gate.newest = this.#status.ordinal
    debounceCall(gate, wait, delay)
  }

  #runUnlessThrottled(listed: Registration, payload: unknown, blocks: boolean): void {
    // Again, because a debounce has taken time, and the filter and the condition are the app's code.
    const registration = this.#successorOf(listed)
    if (!registration) return reportSkip(this.#dispatch, listed, 'removed')
    if (this.#skipIfSuperseded(registration)) return
    const { throttle, once } = registration.config
    if (throttle && !this.#passedThrottles?.has(registration)) {
      if (!passesThrottle(registration, throttle))
        return reportSkip(this.#dispatch, registration, 'throttled')
      if (this.#dispatch.options?.retryOnError) (this.#passedThrottles ??= new Set()).add(registration)
    }
    if (this.#keepsOrder(registration)) registration.gate.newest = this.#status.ordinal
    const run = this.createRun({ registration, payload, blocks, ordinal: 1 })
    // Before the call, so that neither a nested dispatch nor a concurrent one can reach it again.
    if (once) this.#register.table.useUp(registration)
    this.#call(run)
  }

  /** A listed handler as it is now. One that was registered again is replaced by its successor. */
  #successorOf(listed: Registration): Registration | undefined {
    const current = this.#register.table.successorOf(listed)
    if (current && current !== listed) this.#dispatch.replaceHandler(listed, current)
    return current
  }

  /** Whether the app has asked that some calls be dropped. Then an older one must never follow a newer one. */
  #keepsOrder({ config }: Registration): boolean {
    const { options } = this.#dispatch
    const { debounce, throttle, cancelPrevious } = config
    return !!(debounce || throttle || cancelPrevious || options?.debounce || options?.throttle)
  }

  #skipIfSuperseded(registration: Registration): boolean {
    if (!isSuperseded(registration.gate, this.#status.ordinal) || !this.#keepsOrder(registration))
      return false
    reportSkip(this.#dispatch, registration, 'superseded')
    const { debounce, throttle } = this.#dispatch.options ?? {}
    if (debounce || throttle) this.#dispatch.drop(debounce ? 'debounced' : 'throttled')
    return true
  }

  createRun(attempt: Attempt): HandlerRun {
    const { registration, payload } = attempt
    const { metrics } = registration.config
    const report = this.#status.report
    const onEnd = (outcome: RunOutcome, duration: number): void => {
      report?.addRun(registration, duration, run.result)
      if (metrics && this.#register.settings.isMeasured)
        measureRun(this.#dispatch.describe(), registration, payload, outcome, duration)
    }
    const run: HandlerRun = new HandlerRun(this.#dispatch, attempt, report || metrics ? onEnd : undefined)
    if (process.env.NODE_ENV !== 'production') {
      const earlier = (this.#status.attempt - 1) * ((registration.config.retries ?? 0) + 1)
      run.trace = this.#dispatch.probe?.runStarted(registration, earlier + attempt.ordinal)
    }
    return run
  }

  #call(run: HandlerRun): void {
    const { config, gate } = run.registration
    if (config.cancelPrevious)
      cancelOtherRuns(gate, { ordinal: this.#status.ordinal, cancel: () => run.cancel() })
    let returned: unknown
    try {
      returned = run.callHandler()
    } catch (error) {
      return this.onThrow(run, error)
    }
    this.onReturn(run, returned)
  }

  onReturn(run: HandlerRun, returned: unknown): void {
    try {
      if (isThenable(returned)) return this.#await(run, Promise.resolve(returned))
    } catch (error) {
      return this.onThrow(run, error)
    }
    this.#succeedRun(run, returned)
  }

  onThrow(run: HandlerRun, thrown: unknown): void {
    if (run.isAbortError(thrown)) {
      run.abortedBy ??= this.#status.abortedBy
      this.#succeedRun(run, undefined)
    } else if (run.isActive() && this.#canRetry(run)) {
      run.end({ status: 'error', error: thrown })
      this.#retryRun(run, thrown)
    } else this.#failRun(run, thrown)
  }

  #await(run: HandlerRun, promise: Promise<unknown>): void {
    const { registration } = run
    const onValue = (value: unknown): void => {
      this.#succeedRun(run, value)
      this.#waits.resume(run)
    }
    const onError = (error: unknown): void => {
      this.onThrow(run, error)
      this.#waits.resume(run)
    }
    if (process.env.NODE_ENV !== 'production' && run.trace) run.trace.follow(promise, onValue, onError)
    else promise.then(onValue, onError)
    const timeout = registration.config.timeout ?? this.#register.settings.timeout
    if (timeout < Infinity) {
      run.timer = setTimeout(() => {
        const error = timeoutError(
          `${this.#dispatch.describe()}: "${registration.id}" timed out after ${timeout} ms.`,
        )
        this.#waits.resume(run, () => {
          run.abandon(error.message, error)
          if (this.#canRetry(run)) this.#retryRun(run, error)
          else this.#dispatch.reportError(registration, this.#failHandler(registration, error))
        })
      }, timeout)
    }
    this.#waits.add(run, run.attempt.blocks)
  }

  #succeedRun(run: HandlerRun, value: unknown): void {
    if (run.hasEnded) return
    if (this.#status.hasWinner) return run.abandon(LOST_RACE)
    if (value !== undefined) this.#dispatch.shared.results.push((run.result = value))
    this.#dispatch.endHandler()
    run.end(
      run.abortedBy
        ? { status: 'aborted', reason: run.abortedBy.reason }
        : { status: 'ok', result: run.result },
    )
  }

  #failRun(run: HandlerRun, thrown: unknown): void {
    const { registration } = run
    run.end({ status: 'error', error: thrown })
    // The error of a loop comes back through every handler that awaited its dispatch.
    if (this.#status.failedLoop && thrown === this.#status.failedLoop.error) return
    if (run.isActive())
      return this.#dispatch.reportError(registration, this.#failHandler(registration, thrown))
    if (
      process.env.NODE_ENV !== 'production' &&
      !this.#register.errorListeners.size &&
      !this.#register.settings.errorHandler
    ) {
      const message = `"${registration.id}" failed after its dispatch had stopped waiting for it.`
      warnOnce(this.#register, `${this.#dispatch.describe()}: ${message}`, toError(thrown))
    }
    this.#dispatch.reportError(registration, toError(thrown))
  }

  #canRetry({ attempt, registration }: HandlerRun): boolean {
    const { abortedBy, failedLoop } = this.#status
    return attempt.ordinal <= (registration.config.retries ?? 0) && !(abortedBy || failedLoop || loop)
  }

  #retryRun(run: HandlerRun, thrown: unknown): void {
    const { attempt, registration } = run
    run.isRevoked = true
    run.undo()
    const retry = (): void => {
      if (this.#skipIfSuperseded(registration)) return
      const next = registration.isUsedUp ? registration : this.#successorOf(registration)
      if (next) this.#call(this.createRun({ ...attempt, registration: next, ordinal: attempt.ordinal + 1 }))
      else this.#failHandler(registration, thrown)
    }
    this.#waits.pause(registration.config.retryDelay, registration, attempt.blocks, retry, () => {
      if (registration.config.signal?.aborted && !this.#status.abortedBy)
        this.#failHandler(registration, thrown)
    })
    this.#dispatch.reportError(registration, toError(thrown))
  }

  /** The handler will not be tried again, so its error counts. In a race, it is also the first to end. */
  #failHandler(registration: Registration, thrown: unknown): Error {
    this.#dispatch.endHandler()
    return this.#dispatch.fail(registration, thrown)
  }
}

function reportSkip(dispatch: RunnerOwner, registration: Registration, reason: SkipReason): void {
  if (process.env.NODE_ENV !== 'production') {
    dispatch.probe?.skipped([registration], reason)
    if (reason === 'removed') dispatch.registerProbe?.warnOfRemoval(registration)
  }
}
