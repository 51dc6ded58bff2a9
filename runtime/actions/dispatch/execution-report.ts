import type { Registration } from '../handlers/registration.ts'
import type { Pipeline } from './pipeline.ts'
import { combineResults } from './result-strategy.ts'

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
  const { includeErrors, maxResults } = options?.result ?? {}
  const errors = includeErrors && failures ? failures.map(({ error }) => error) : []
  return [...results, ...errors].slice(0, maxResults)
}

/** The records that only a full account needs. */
export interface Report {
  readonly startTime: number
  /** On the `performance.now()` clock. */
  readonly startedAt: number
  readonly executed: Map<Registration, { readonly duration: number; readonly result: unknown }>
  /** Made once, so that a `merger` is called once. */
  result?: ExecutionResult
}

/** Makes a dispatch that has not begun keep those records. */
export function startReport(pipeline: Pipeline): Report {
  return (pipeline.report ??= { startTime: Date.now(), startedAt: performance.now(), executed: new Map() })
}

/** Notes a run that has ended. */
export function reportRun(
  { executed }: Report,
  registration: Registration,
  duration: number,
  result: unknown,
): void {
  executed.set(registration, { duration: (executed.get(registration)?.duration ?? 0) + duration, result })
}

/** The full account. To be asked for as the dispatch settles. */
export function resultOf(pipeline: Pipeline, report: Report): ExecutionResult {
  return (report.result ??= compile(pipeline, report))
}

/** The same, with the fields that `executePipeline` adds. */
export function extendedResultOf(pipeline: Pipeline, report: Report): PipelineResult {
  const result = resultOf(pipeline, report)
  return {
    ...result,
    duration: result.execution.duration,
    handlerResults: result.handlers.filter(({ executed }) => executed),
    metadata: pipeline.options?.metadata,
  }
}

function compile(pipeline: Pipeline, report: Report): ExecutionResult {
  const { route, abortedBy, returned, options } = pipeline
  const failures = pipeline.failures ?? []
  const failed = new Map(failures.map(({ registration, error }) => [registration, error]))
  const handlers = route.handlers.map((registration) => {
    const run = report.executed.get(registration)
    return {
      id: registration.id,
      executed: Boolean(run),
      duration: run?.duration ?? 0,
      result: run?.result,
      error: failed.get(registration),
    }
  })
  const handlersExecuted = handlers.filter(({ executed }) => executed).length
  return {
    success: failures.length === 0 && !abortedBy,
    aborted: Boolean(abortedBy),
    abortReason: abortedBy?.reason,
    abortDetail: abortedBy?.detail,
    terminated: Boolean(returned),
    result: returned ? returned.value : combineResults(countedResults(pipeline), options?.result ?? {}),
    results: resultsOf(pipeline),
    execution: {
      duration: performance.now() - report.startedAt,
      handlersExecuted,
      handlersSkipped: handlers.length - handlersExecuted,
      handlersFailed: handlers.filter(({ error }) => error).length,
      startTime: report.startTime,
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
