/** Where a handler's error arose. */
export interface HandlerErrorContext {
  readonly action: string
  /** Empty if the dispatch timed out in the queue. */
  readonly handlerId: string
  readonly payload: unknown
}

/** Hears of a handler's error. A thrown value that is not an `Error` arrives as the `cause` of one. */
export type HandlerErrorListener = (error: Error, context: HandlerErrorContext) => void
