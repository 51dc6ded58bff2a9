import type { Abort } from '../../abort.ts'
import type { Registration } from '../handlers/registration.ts'
import type { ExecutionOptions } from './dispatch-options.ts'
import { combineResults } from './result-strategy.ts'

/** How a dispatch went. Durations are in milliseconds, and times on the `Date.now()` clock. */
export interface ExecutionResult<Result = unknown> {
  /** No handler failed, and the dispatch was not aborted. */
  readonly success: boolean
  readonly aborted: boolean
  readonly abortReason: string | undefined
  /** The second argument of `controller.abort`, or the reason of the signal that cancelled the dispatch. */
  readonly abortDetail: unknown
  /** A handler called `controller.return`. */
  readonly terminated: boolean
  /** What `controller.return` was given, or else what `result.strategy` makes of the results. */
  readonly result: Result | undefined
  readonly results: Result[]
  readonly execution: {
    readonly duration: number
    /** Those that failed are among them. */
    readonly handlersExecuted: number
    readonly handlersSkipped: number
    readonly handlersFailed: number
    readonly startTime: number
    readonly endTime: number
  }
  /** Each handler that was registered when the dispatch began, in running order. */
  readonly handlers: HandlerExecution<Result>[]
  /** Only the errors that failed the dispatch, and not those that a retry overcame. */
  readonly errors: HandlerError[]
}

/** What one handler did in a dispatch. If a jump or a retry ran it again, `duration` is the sum. */
export interface HandlerExecution<Result = unknown> {
  readonly id: string
  readonly executed: boolean
  readonly duration: number
  readonly result: Result | undefined
  readonly error: Error | undefined
}

/** One error of one handler. */
export interface HandlerError {
  readonly handlerId: string
  readonly error: Error
  readonly timestamp: number
}

/** What `executePipeline` and `onActionExecuted` give. */
export interface PipelineResult<Result = unknown> extends ExecutionResult<Result> {
  /** The same as `execution.duration`. */
  readonly duration: number
  /** Those of `handlers` that ran. */
  readonly handlerResults: HandlerExecution<Result>[]
  /** The `metadata` option of the call. */
  readonly metadata: unknown
}

/** Is called for a dispatch that has settled, however it ended. */
export type ExecutionListener = (action: string, result: PipelineResult) => void

export interface Failure {
  /** As it was thrown. */
  readonly thrown: unknown
  readonly error: Error
  readonly registration: Registration | undefined
  readonly timestamp: number
}

export interface Outcome {
  readonly registrations: readonly Registration[]
  readonly results: unknown[]
  readonly failures: readonly Failure[]
  readonly abortedBy: Abort | undefined
  /** What `controller.return` was given. */
  readonly returned: { readonly value: unknown } | undefined
}

export function resultsOf(outcome: Outcome, options: ExecutionOptions | undefined): unknown[] {
  if (!options) return outcome.results
  return (options.result?.collect ?? options.collectResults) === false ? [] : keptResults(outcome, options)
}

function keptResults({ results, failures }: Outcome, options: ExecutionOptions | undefined): unknown[] {
  const { includeErrors, maxResults } = options?.result ?? {}
  return [...results, ...(includeErrors ? failures.map(({ error }) => error) : [])].slice(0, maxResults)
}

/** Times a dispatch and its runs, for `dispatchWithResult`, `executePipeline` and `onActionExecuted`. */
export class Report {
  readonly #options: ExecutionOptions | undefined
  readonly #startTime = Date.now()
  readonly #startedAt = performance.now()
  readonly #runs = new Map<Registration, { readonly duration: number; readonly result: unknown }>()
  /** Made once, so that a `merger` is called once. */
  #result: ExecutionResult | undefined

  constructor(options: ExecutionOptions | undefined) {
    this.#options = options
  }

  addRun(registration: Registration, duration: number, result: unknown): void {
    const earlier = this.#runs.get(registration)?.duration ?? 0
    this.#runs.set(registration, { duration: earlier + duration, result })
  }

  /** To be asked for as the dispatch settles. */
  result(outcome: Outcome): ExecutionResult {
    return (this.#result ??= this.#compile(outcome))
  }

  /** The same, with the fields that `executePipeline` adds. */
  extendedResult(outcome: Outcome): PipelineResult {
    const result = this.result(outcome)
    return {
      ...result,
      duration: result.execution.duration,
      handlerResults: result.handlers.filter(({ executed }) => executed),
      metadata: this.#options?.metadata,
    }
  }

  #compile(outcome: Outcome): ExecutionResult {
    const { failures, abortedBy, returned } = outcome
    const options = this.#options
    const failed = new Map(failures.map(({ registration, error }) => [registration, error]))
    const handlers = outcome.registrations.map((registration) => {
      const run = this.#runs.get(registration)
      const { duration = 0, result } = run ?? {}
      return { id: registration.id, executed: !!run, duration, result, error: failed.get(registration) }
    })
    const handlersExecuted = handlers.filter(({ executed }) => executed).length
    return {
      success: failures.length === 0 && !abortedBy,
      aborted: !!abortedBy,
      abortReason: abortedBy?.reason,
      abortDetail: abortedBy?.detail,
      terminated: !!returned,
      result: returned
        ? returned.value
        : combineResults(keptResults(outcome, options), options?.result ?? {}),
      results: resultsOf(outcome, options),
      execution: {
        duration: performance.now() - this.#startedAt,
        handlersExecuted,
        handlersSkipped: handlers.length - handlersExecuted,
        handlersFailed: handlers.filter(({ error }) => error).length,
        startTime: this.#startTime,
        endTime: Date.now(),
      },
      handlers,
      errors: failures.map(({ registration, error, timestamp }) => ({
        handlerId: registration?.id ?? '',
        error,
        timestamp,
      })),
    }
  }
}
