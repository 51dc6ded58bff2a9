import { checkFunction, checkNumber } from '../../checks.ts'
import type { RunTrace } from '../../observer/observer.ts'
import { warnOnce } from '../../warnings.ts'
import type { Registration } from '../handlers/registration.ts'
import type { Abort } from './abort.ts'
import type { Pipeline } from './pipeline.ts'

/** Handles an action. What it returns or resolves to, unless `undefined`, joins the dispatch's results. */
export type ActionHandler<Payload = unknown, Result = unknown> = (
  payload: Payload,
  controller: PipelineController<Payload, Result>,
) => Result | void | PromiseLike<Result | void>

/** A handler's hold on its dispatch. It may be destructured, and changes nothing once the dispatch is over. */
export interface PipelineController<Payload = unknown, Result = unknown> {
  /** Aborted on an abort, a cancellation, a timeout or a lost race. Pass it on to `fetch` and the like. */
  readonly signal: AbortSignal
  /** Skips the remaining handlers. The dispatch resolves, with `success: false`. */
  readonly abort: (reason?: string, detail?: unknown) => void
  /** Skips the remaining handlers. The dispatch succeeds, with this as its `result`. */
  // Those that take a result are methods, whose looser variance lets a handler pass through `useCallback`.
  return(this: void, result: Result): void
  /** Goes on at the first handler whose priority is at most this. A handler can jump back once a dispatch. */
  readonly jumpToPriority: (priority: number) => void
  /** The payload with every modification so far. */
  readonly getPayload: () => Payload
  /** Replaces the payload for the handlers that follow. */
  readonly modifyPayload: (modify: (payload: Payload) => Payload) => void
  /** Adds to the results. */
  setResult(this: void, result: Result): void
  /** A copy of the results so far. */
  readonly getResults: () => Result[]
  /** Replaces the latest result with what `merge` makes of it and the earlier ones. */
  mergeResult(this: void, merge: (previous: Result[], current: Result) => Result): void
}

/** Whoever a controller acts for: a handler's run, or the caller of `createPipelineController`. */
export interface ControllerOwner {
  readonly pipeline: Pipeline
  readonly registration?: Registration
  readonly trace?: RunTrace | undefined
  /** What it returned, or else what it last gave the controller. */
  result?: unknown
  /** Set if it aborted the dispatch, or gave up because its signal was aborted. */
  abortedBy?: Abort | undefined
  /** Whether its controller can still change the dispatch. */
  hasSay(): boolean
  addResult(result: unknown): void
  /** Notes how to undo a change, in case the run is retried or loses a race. */
  onTakeBack?(undo: () => void): void
  signal(): AbortSignal
}

/** The controller of one run. Getters make its functions, so that a handler pays only for those it uses. */
export class Controller implements PipelineController {
  readonly #run: () => ControllerOwner

  constructor(run: () => ControllerOwner) {
    this.#run = run
  }

  get signal(): AbortSignal {
    return this.#run().signal()
  }

  get abort(): PipelineController['abort'] {
    return command(this.#run(), (run, reason?: string, detail?: unknown) => {
      run.abortedBy = { reason, detail }
      run.pipeline.abort(run.abortedBy)
    })
  }

  get return(): PipelineController['return'] {
    return command(this.#run(), (run, result: unknown) => {
      run.result = result
      run.pipeline.terminate(result)
    })
  }

  get jumpToPriority(): PipelineController['jumpToPriority'] {
    return command(this.#run(), (run, priority: number) => {
      const { pipeline, registration } = run
      if (process.env.NODE_ENV !== 'production')
        checkNumber(pipeline.label(), 'the argument of jumpToPriority', priority)
      if (pipeline.mode === 'sequential') {
        const { route } = pipeline
        const jump = (route.jump = { from: registration ?? this, priority })
        run.onTakeBack?.(() => {
          if (route.jump === jump) route.jump = undefined
        })
      } else if (process.env.NODE_ENV !== 'production') {
        warnOnce(pipeline.host, `${pipeline.label()}: jumpToPriority does nothing in ${pipeline.mode} mode.`)
      }
    })
  }

  get getPayload(): PipelineController['getPayload'] {
    return () => this.#run().pipeline.payload
  }

  get modifyPayload(): PipelineController['modifyPayload'] {
    return command(this.#run(), (run, modify: (payload: unknown) => unknown) => {
      const { pipeline } = run
      if (process.env.NODE_ENV !== 'production')
        checkFunction(pipeline.label(), 'the argument of modifyPayload', modify)
      const before = pipeline.payload
      const after = (pipeline.payload = modify(before))
      run.onTakeBack?.(() => {
        // Unless a handler that runs beside it has built on the change.
        if (Object.is(pipeline.payload, after)) pipeline.payload = before
      })
      if (process.env.NODE_ENV !== 'production') run.trace?.payloadModified(pipeline.payload)
    })
  }

  get setResult(): PipelineController['setResult'] {
    return command(this.#run(), (run, result: unknown) => run.addResult(result))
  }

  get getResults(): PipelineController['getResults'] {
    return () => [...this.#run().pipeline.results]
  }

  get mergeResult(): PipelineController['mergeResult'] {
    return command(this.#run(), (run, merge: (previous: unknown[], current: unknown) => unknown) => {
      const { results } = run.pipeline
      if (process.env.NODE_ENV !== 'production')
        checkFunction(run.pipeline.label(), 'the argument of mergeResult', merge)
      const merged = merge(results.slice(0, -1), results.at(-1))
      const index = Math.max(results.length - 1, 0)
      const replaced = results.splice(index)
      run.onTakeBack?.(() => results.splice(index, 0, ...replaced))
      run.addResult(merged)
    })
  }
}

/** A function that acts on the dispatch for as long as its owner has a say. */
function command<Args extends unknown[]>(
  run: ControllerOwner,
  act: (run: ControllerOwner, ...args: Args) => void,
): (...args: Args) => void {
  return (...args) => {
    if (run.hasSay()) act(run, ...args)
  }
}
