import { checkFunction, checkNumber } from './checks.ts'
import type { HandlerRun } from './handler-run.ts'

/** Handles an action. What it returns or resolves to, unless `undefined`, joins the dispatch's results. */
export type ActionHandler<Payload = unknown, Result = unknown> = (
  payload: Payload,
  controller: PipelineController<Payload, Result>,
) => Result | void | PromiseLike<Result | void>

/** A handler's hold on its dispatch. It may be destructured, and changes nothing once the dispatch is over. */
export interface PipelineController<Payload = unknown, Result = unknown> {
  /** Aborted when the dispatch is aborted or cancelled. Pass it on to `fetch` and the like. */
  readonly signal: AbortSignal
  /** Skips the remaining handlers. The dispatch resolves, with `success: false`. */
  readonly abort: (reason?: string, detail?: unknown) => void
  /** Skips the remaining handlers. The dispatch succeeds, with this as its `result`. */
  readonly return: (result: Result) => void
  /** Goes on at the first handler whose priority is at most this. A handler can jump back once a dispatch. */
  readonly jumpToPriority: (priority: number) => void
  /** The payload with every modification so far. */
  readonly getPayload: () => Payload
  /** Replaces the payload for the handlers that follow. */
  readonly modifyPayload: (modify: (payload: Payload) => Payload) => void
  /** Adds to the results. */
  readonly setResult: (result: Result) => void
  /** A copy of the results so far. */
  readonly getResults: () => Result[]
  /** Replaces the latest result with what `merge` makes of it and the earlier ones. */
  readonly mergeResult: (merge: (previous: Result[], current: Result) => Result) => void
}

/** The controller of one run. Getters make its functions, so that a handler pays only for those it uses. */
export class Controller implements PipelineController {
  readonly #run: HandlerRun

  constructor(run: HandlerRun) {
    this.#run = run
  }

  get signal(): AbortSignal {
    return this.#run.signal()
  }

  get abort(): PipelineController['abort'] {
    return this.#command((run, reason?: string, detail?: unknown) => {
      run.abortedBy = { reason, detail }
      run.pipeline.abort(run.abortedBy)
    })
  }

  get return(): PipelineController['return'] {
    return this.#command((run, result: unknown) => {
      run.result = result
      run.pipeline.terminate(result)
    })
  }

  get jumpToPriority(): PipelineController['jumpToPriority'] {
    return this.#command(({ pipeline, registration }, priority: number) => {
      checkNumber(pipeline.label(), 'the argument of jumpToPriority', priority)
      pipeline.route.requestJump(registration, priority)
    })
  }

  get getPayload(): PipelineController['getPayload'] {
    return () => this.#run.pipeline.payload
  }

  get modifyPayload(): PipelineController['modifyPayload'] {
    return this.#command(({ pipeline, trace }, modify: (payload: unknown) => unknown) => {
      checkFunction(pipeline.label(), 'the argument of modifyPayload', modify)
      pipeline.payload = modify(pipeline.payload)
      if (process.env.NODE_ENV !== 'production') trace?.payloadModified(pipeline.payload)
    })
  }

  get setResult(): PipelineController['setResult'] {
    return this.#command((run, result: unknown) => run.addResult(result))
  }

  get getResults(): PipelineController['getResults'] {
    return () => [...this.#run.pipeline.results]
  }

  get mergeResult(): PipelineController['mergeResult'] {
    return this.#command((run, merge: (previous: unknown[], current: unknown) => unknown) => {
      const { results } = run.pipeline
      checkFunction(run.pipeline.label(), 'the argument of mergeResult', merge)
      const merged = merge(results.slice(0, -1), results.at(-1))
      results.pop()
      run.addResult(merged)
    })
  }

  #command<Args extends unknown[]>(act: (run: HandlerRun, ...args: Args) => void): (...args: Args) => void {
    return (...args) => {
      if (this.#run.hasSay()) act(this.#run, ...args)
    }
  }
}
