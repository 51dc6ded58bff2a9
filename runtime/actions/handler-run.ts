import type { RunOutcome, RunTrace } from '../observer/observer.ts'
import { Controller } from './controller.ts'
import type { Abort, Pipeline } from './pipeline.ts'
import type { Registration } from './registration.ts'

/** One call of one handler, from its start to its outcome. */
export class HandlerRun {
  readonly pipeline: Pipeline
  readonly registration: Registration
  readonly trace: RunTrace | undefined
  /** What it returned, or else what it last gave the controller. */
  result: unknown
  /** Set if it aborted the dispatch, or gave up because its signal was aborted. */
  abortedBy: Abort | undefined
  #hasEnded = false
  #isAbandoned = false
  #aborter: AbortController | undefined

  constructor(pipeline: Pipeline, registration: Registration) {
    this.pipeline = pipeline
    this.registration = registration
    if (process.env.NODE_ENV !== 'production') this.trace = pipeline.probe?.runStarted(registration)
    pipeline.report?.runStarted(this)
  }

  /** Calls the handler. `true` means that it is in flight, and that the pipeline will hear when it ends. */
  start(payload: unknown): boolean {
    const { handler } = this.registration
    const controller = new Controller(this)
    let returned: unknown
    try {
      returned =
        process.env.NODE_ENV !== 'production' && this.trace
          ? this.trace.call(() => handler(payload, controller))
          : handler(payload, controller)
      if (isThenable(returned)) {
        this.#follow(Promise.resolve(returned))
        return true
      }
    } catch (error) {
      this.fail(error)
      return false
    }
    this.#succeed(returned)
    return false
  }

  fail(error: unknown): void {
    if (this.#isOwnAbort(error)) {
      this.abortedBy ??= this.pipeline.abortedBy
      this.#succeed(undefined)
      return
    }
    this.#end({ status: 'error', error })
    this.pipeline.fail(this.registration, error)
  }

  /** Ends the run although its code may go on. From then on, only an error of that code is heard. */
  abandon(reason: string | undefined): void {
    this.#isAbandoned = true
    this.#end({ status: 'aborted', reason })
  }

  /** Whether its controller can still change the dispatch. */
  hasSay(): boolean {
    return !this.#isAbandoned && !this.pipeline.isSettled
  }

  addResult(result: unknown): void {
    this.result = result
    this.pipeline.results.push(result)
  }

  signal(): AbortSignal {
    this.#aborter ??= this.pipeline.createAborter()
    return this.#aborter.signal
  }

  #follow(promise: Promise<unknown>): void {
    const onValue = (value: unknown): void => {
      this.#succeed(value)
      this.pipeline.resume(this)
    }
    const onError = (error: unknown): void => {
      this.fail(error)
      this.pipeline.resume(this)
    }
    if (process.env.NODE_ENV !== 'production' && this.trace) this.trace.follow(promise, onValue, onError)
    else promise.then(onValue, onError)
  }

  #succeed(value: unknown): void {
    if (this.#isAbandoned) return
    if (value !== undefined) this.addResult(value)
    const { abortedBy, result } = this
    this.#end(abortedBy ? { status: 'aborted', reason: abortedBy.reason } : { status: 'ok', result })
  }

  #end(outcome: RunOutcome): void {
    if (this.#hasEnded) return
    this.#hasEnded = true
    if (process.env.NODE_ENV !== 'production') this.trace?.ended(outcome)
    this.pipeline.report?.runEnded(this)
  }

  /** `fetch` and its like reject when their signal is aborted. That is obedience, not a failure. */
  #isOwnAbort(error: unknown): boolean {
    const signal = this.#aborter?.signal
    if (!signal?.aborted) return false
    return error === signal.reason || (error instanceof Error && error.name === 'AbortError')
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function'
}
