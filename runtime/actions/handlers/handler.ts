/** Handles an action. What it returns or resolves to, unless `undefined`, joins the dispatch's results. */
export type ActionHandler<Payload = unknown, Result = unknown> = (
  payload: Payload,
  controller: PipelineController<Payload, Result>,
) => Result | void | PromiseLike<Result | void>

/** What a handler can do to its dispatch. It may be destructured, and changes nothing once the dispatch is over. */
export interface PipelineController<Payload = unknown, Result = unknown> {
  /**
   * Aborted on an abort, a cancellation, a timeout or a lost race. Pass it on to `fetch` and the like. A rejection
   * that it causes is not an error.
   */
  readonly signal: AbortSignal
  /**
   * Skips the remaining handlers. Once those that are running have ended, the dispatch resolves with
   * `success: false`.
   */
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

/** Where a handler's error happened. */
export interface HandlerErrorContext {
  readonly action: string
  /** Empty if the dispatch timed out in the queue. */
  readonly handlerId: string
  readonly payload: unknown
}

/** Is called with a handler's error. A thrown value that is not an `Error` arrives as the `cause` of one. */
export type HandlerErrorListener = (error: Error, context: HandlerErrorContext) => void
