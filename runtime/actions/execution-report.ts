import type { Pipeline } from './pipeline.ts'
import type { Registration } from './registration.ts'
import { combineResults, selectResults } from './result-strategy.ts'

/** All that became of a dispatch. Durations are in milliseconds, and times on the `Date.now()` clock. */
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

/** Hears of a dispatch that has settled, however it ended. */
export type ExecutionListener = (action: string, result: PipelineResult) => void

/** The results that a settled dispatch gives its caller. */
export function resultsOf(pipeline: Pipeline): unknown[] {
  const { options } = pipeline
  if (!options) return pipeline.results
  return (options.result?.collect ?? options.collectResults) === false ? [] : countedResults(pipeline)
}

function countedResults({ results, failures, options }: Pipeline): unknown[] {
  return selectResults(results, failures?.map(({ error }) => error) ?? [], options?.result ?? {})
}

/** Keeps the records that only a full account needs. To be read as the pipeline settles. */
export class ExecutionReport {
  readonly #pipeline: Pipeline
  readonly #startTime = Date.now()
  readonly #start = performance.now()
  readonly #executed = new Map<Registration, { readonly duration: number; readonly result: unknown }>()
  #result: ExecutionResult | undefined

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline
  }

  runEnded(registration: Registration, duration: number, result: unknown): void {
    const earlier = this.#executed.get(registration)?.duration ?? 0
    this.#executed.set(registration, { duration: earlier + duration, result })
  }

  result(): ExecutionResult {
    return (this.#result ??= this.#compile(this.#pipeline))
  }

  extended(): PipelineResult {
    const result = this.result()
    return {
      ...result,
      duration: result.execution.duration,
      handlerResults: result.handlers.filter(({ executed }) => executed),
      metadata: this.#pipeline.options?.metadata,
    }
  }

  #compile(pipeline: Pipeline): ExecutionResult {
    const { route, abortedBy, returned, options } = pipeline
    const failures = pipeline.failures ?? []
    const failed = new Map(failures.map(({ registration, error }) => [registration, error]))
    const handlers = route.handlers.map((registration) => {
      const run = this.#executed.get(registration)
      return {
        id: registration.id,
        executed: run !== undefined,
        duration: run?.duration ?? 0,
        result: run?.result,
        error: failed.get(registration),
      }
    })
    const handlersExecuted = handlers.filter(({ executed }) => executed).length
    return {
      success: failures.length === 0 && !abortedBy,
      aborted: abortedBy !== undefined,
      abortReason: abortedBy?.reason,
      abortDetail: abortedBy?.detail,
      terminated: returned !== undefined,
      result: returned ? returned.value : combineResults(countedResults(pipeline), options?.result ?? {}),
      results: resultsOf(pipeline),
      execution: {
        duration: performance.now() - this.#start,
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
