import { toError } from '../../errors.ts'
import type { RunOutcome, RunTrace } from '../../observer/observer.ts'
import { isError } from '../../realms.ts'
import { warnOnce } from '../../warnings.ts'
import { measureRun } from '../handlers/handler-meter.ts'
import type { Registration } from '../handlers/registration.ts'
import { type Abort, abortError, timeoutError } from './abort.ts'
import { runaway } from './call-stack.ts'
import { Controller, type ControllerOwner } from './controller.ts'
import { reportRun } from './execution-report.ts'
import { cancelOtherRuns } from './gate.ts'
import type { Pipeline } from './pipeline.ts'
import { followSuccessor } from './route.ts'
import { isSuperseded } from './skips.ts'
import { pause, type Wait } from './wait.ts'

/** One attempt of one handler, from its start to its outcome. */
export class HandlerRun implements Wait, ControllerOwner {
  readonly pipeline: Pipeline
  readonly registration: Registration
  /** Set in development only. */
  declare readonly trace?: RunTrace | undefined
  readonly isRunning = true
  result: unknown
  abortedBy: Abort | undefined
  readonly #payload: unknown
  readonly #blocks: boolean
  readonly #attempt: number
  /** Set if anything will ask for its duration. */
  readonly #startedAt: number | undefined
  #hasEnded = false
  /** Why the dispatch no longer waits for it, as the reason of its signal. */
  #abandonedBy: Error | undefined
  #aborter: AbortController | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #isRetried = false
  /** One for each change that its controller made, oldest first. */
  #undos: (() => void)[] | undefined

  constructor(
    pipeline: Pipeline,
    registration: Registration,
    payload: unknown,
    blocks: boolean,
    attempt = 1,
  ) {
    this.pipeline = pipeline
    this.registration = registration
    this.#payload = payload
    this.#blocks = blocks
    this.#attempt = attempt
    if (process.env.NODE_ENV !== 'production') {
      const earlier = (pipeline.attempt - 1) * ((registration.config.retries ?? 0) + 1)
      this.trace = pipeline.probe?.runStarted(registration, earlier + attempt)
    }
    if (pipeline.report || registration.config.metrics) this.#startedAt = performance.now()
  }

  /** Calls the handler, and makes the pipeline wait if it gives a promise. */
  start(): void {
    const { handler, config, gate } = this.registration
    if (config.cancelPrevious)
      cancelOtherRuns(gate, { dispatch: this.pipeline.number, cancel: () => this.#cancel() })
    const payload = this.#payload
    const controller = new Controller(() => this)
    let returned: unknown
    try {
      returned =
        process.env.NODE_ENV !== 'production' && this.trace
          ? this.trace.call(() => handler(payload, controller))
          : handler(payload, controller)
    } catch (error) {
      return this.catch(error)
    }
    this.accept(returned)
  }

  /** Takes what the handler returned. */
  accept(returned: unknown): void {
    try {
      if (isThenable(returned)) return this.#follow(Promise.resolve(returned))
    } catch (error) {
      return this.catch(error)
    }
    this.#succeed(returned)
  }

  /** Ends it with an error for which no retry is due. */
  fail(thrown: unknown): void {
    const { pipeline, registration } = this
    this.#end({ status: 'error', error: thrown })
    // The error of a runaway comes back through every handler that awaited its dispatch.
    if (pipeline.loop && thrown === pipeline.loop.error) return
    if (this.hasSay()) return pipeline.announce(registration, this.#count(thrown))
    if (
      process.env.NODE_ENV !== 'production' &&
      pipeline.host.errorListeners.size === 0 &&
      !pipeline.host.settings.errorHandler
    ) {
      const message = `"${registration.id}" failed after its dispatch had stopped waiting for it.`
      warnOnce(pipeline.host, `${pipeline.label()}: ${message}`, toError(thrown))
    }
    pipeline.announce(registration, toError(thrown))
  }

  /** Ends the run although its code may go on. From then on, only an error of that code is heard. */
  abandon(reason: string | undefined, timeout?: Error): void {
    if (this.#hasEnded) return
    this.#abandonedBy = timeout ?? abortError(reason)
    if (this.pipeline.isDecided) this.#takeBack()
    this.#end(timeout ? { status: 'timeout', error: timeout } : { status: 'aborted', reason })
    this.#aborter?.abort(this.#abandonedBy)
  }

  hasSay(): boolean {
    return !this.#abandonedBy && !this.#isRetried && !this.pipeline.isSettled && !this.pipeline.isDecided
  }

  addResult(result: unknown): void {
    const { results } = this.pipeline
    this.result = result
    results.push(result)
    this.onTakeBack(() => {
      const index = results.findLastIndex((other) => Object.is(other, result))
      if (index >= 0) results.splice(index, 1)
    })
  }

  onTakeBack(undo: () => void): void {
    ;(this.#undos ??= []).push(undo)
  }

  signal(): AbortSignal {
    this.#aborter ??= this.pipeline.createAborter()
    if (this.#abandonedBy) this.#aborter.abort(this.#abandonedBy)
    return this.#aborter.signal
  }

  /** Aborts its signal, for `cancelPrevious`. The dispatch still waits for it. */
  #cancel(): void {
    const reason = 'A newer dispatch has reached this handler.'
    this.abortedBy ??= { reason }
    ;(this.#aborter ??= this.pipeline.createAborter()).abort(abortError(reason))
  }

  #follow(promise: Promise<unknown>): void {
    const { pipeline, registration } = this
    const onValue = (value: unknown): void => {
      this.#succeed(value)
      pipeline.resume(this)
    }
    const onError = (error: unknown): void => {
      this.catch(error)
      pipeline.resume(this)
    }
    if (process.env.NODE_ENV !== 'production' && this.trace) this.trace.follow(promise, onValue, onError)
    else promise.then(onValue, onError)

    const timeout = registration.config.timeout ?? pipeline.host.settings.timeout
    if (timeout < Infinity) this.#timer = setTimeout(() => this.#timeOut(timeout), timeout)
    pipeline.waitFor(this, this.#blocks)
  }

  #succeed(value: unknown): void {
    const { pipeline, abortedBy } = this
    if (this.#hasEnded) return
    if (pipeline.isDecided) return this.abandon('Another handler won the race.')
    if (value !== undefined) pipeline.results.push((this.result = value))
    pipeline.isDecided = pipeline.mode === 'race'
    this.#end(
      abortedBy ? { status: 'aborted', reason: abortedBy.reason } : { status: 'ok', result: this.result },
    )
  }

  /** Takes what the handler threw or rejected with. */
  catch(thrown: unknown): void {
    if (this.#isOwnAbort(thrown)) {
      this.abortedBy ??= this.pipeline.abortedBy
      this.#succeed(undefined)
    } else if (this.hasSay() && this.#canRetry()) {
      this.#end({ status: 'error', error: thrown })
      this.#retry(thrown)
    } else this.fail(thrown)
  }

  #timeOut(timeout: number): void {
    const { pipeline, registration } = this
    const error = timeoutError(`${pipeline.label()}: "${registration.id}" timed out after ${timeout} ms.`)
    pipeline.resume(this, () => {
      this.abandon(error.message, error)
      if (this.#canRetry()) this.#retry(error)
      else pipeline.announce(registration, this.#count(error))
    })
  }

  #canRetry(): boolean {
    const { abortedBy, loop } = this.pipeline
    return this.#attempt <= (this.registration.config.retries ?? 0) && !abortedBy && !loop && !runaway
  }

  #retry(thrown: unknown): void {
    const { pipeline, registration } = this
    this.#isRetried = true
    this.#takeBack()
    const retry = (): void => {
      if (isSuperseded(pipeline, registration)) return
      const next = registration.isUsedUp ? registration : followSuccessor(pipeline, registration)
      if (next) new HandlerRun(pipeline, next, this.#payload, this.#blocks, this.#attempt + 1).start()
      else this.#count(thrown)
    }
    pause(pipeline, registration, registration.config.retryDelay, this.#blocks, retry, () => {
      if (registration.config.signal?.aborted && !pipeline.abortedBy) this.#count(thrown)
    })
    pipeline.announce(registration, toError(thrown))
  }

  /** Makes the error this handler's last word. */
  #count(thrown: unknown): Error {
    this.pipeline.isDecided = this.pipeline.mode === 'race'
    return this.pipeline.fail(this.registration, thrown)
  }

  #takeBack(): void {
    while (this.#undos?.length) this.#undos.pop()?.()
    this.result = undefined
  }

  #end(outcome: RunOutcome): void {
    if (this.#hasEnded) return
    this.#hasEnded = true
    clearTimeout(this.#timer)
    if (process.env.NODE_ENV !== 'production') this.trace?.ended(outcome)
    if (this.#startedAt === undefined) return
    const { pipeline, registration } = this
    const duration = performance.now() - this.#startedAt
    if (pipeline.report) reportRun(pipeline.report, registration, duration, this.result)
    if (registration.config.metrics && pipeline.host.settings.isMeasured) {
      measureRun(pipeline.label(), registration, this.#payload, outcome, duration)
    }
  }

  /** `fetch` and its like reject when their signal is aborted. That is obedience, not a failure. */
  #isOwnAbort(error: unknown): boolean {
    const signal = this.#aborter?.signal
    if (!signal?.aborted) return false
    return error === signal.reason || (isError(error) && error.name === 'AbortError')
  }
}

/** Whether `await` would wait for it. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function'
}
