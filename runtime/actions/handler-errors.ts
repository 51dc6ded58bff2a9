/** Where a handler's error arose. */
export interface HandlerErrorContext {
  readonly action: string
  /** Empty if the dispatch timed out in the queue. */
  readonly handlerId: string
  readonly payload: unknown
}

/** Hears of a handler's error. A thrown value that is not an `Error` arrives as the `cause` of one. */
export type HandlerErrorListener = (error: Error, context: HandlerErrorContext) => void

/** What was thrown if it is an error, or else an error that has it as its cause. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error || thrown instanceof DOMException) return thrown
  const message = typeof thrown === 'string' ? thrown : 'A handler threw a value that is not an Error.'
  return new Error(message, { cause: thrown })
}
