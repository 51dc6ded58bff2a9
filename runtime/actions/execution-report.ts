import type { HandlerRun } from './handler-run.ts'
import type { Pipeline } from './pipeline.ts'
import type { Registration } from './registration.ts'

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
  /** What `controller.return` was given, or else the last of the results. */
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

/** What one handler did in a dispatch. If a jump ran it again, `duration` is the sum. */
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

/** Keeps the records that only `dispatchWithResult` needs. */
export class ExecutionReport {
  readonly #startTime = Date.now()
  readonly #start = performance.now()
  readonly #runStarts = new Map<HandlerRun, number>()
  readonly #executed = new Map<Registration, { readonly duration: number; readonly result: unknown }>()
  readonly #failed = new Map<Registration, Error>()
  readonly #errors: HandlerError[] = []

  runStarted(run: HandlerRun): void {
    this.#runStarts.set(run, performance.now())
  }

  runEnded(run: HandlerRun): void {
    const earlier = this.#executed.get(run.registration)?.duration ?? 0
    const duration = earlier + performance.now() - (this.#runStarts.get(run) ?? this.#start)
    this.#executed.set(run.registration, { duration, result: run.result })
  }

  failed(registration: Registration, error: Error): void {
    this.#failed.set(registration, error)
    this.#errors.push({ handlerId: registration.id, error, timestamp: Date.now() })
  }

  /** To be called as the pipeline settles. */
  finish({ route, results, abortedBy, returned, failure }: Pipeline): ExecutionResult {
    return {
      success: !failure && !abortedBy,
      aborted: abortedBy !== undefined,
      abortReason: abortedBy?.reason,
      abortDetail: abortedBy?.detail,
      terminated: returned !== undefined,
      result: returned ? returned.value : results.at(-1),
      results,
      execution: {
        duration: performance.now() - this.#start,
        handlersExecuted: this.#executed.size,
        handlersSkipped: route.handlers.length - this.#executed.size,
        handlersFailed: this.#failed.size,
        startTime: this.#startTime,
        endTime: Date.now(),
      },
      handlers: route.handlers.map((registration) => {
        const run = this.#executed.get(registration)
        return {
          id: registration.id,
          executed: run !== undefined,
          duration: run?.duration ?? 0,
          result: run?.result,
          error: this.#failed.get(registration),
        }
      }),
      errors: this.#errors,
    }
  }
}
