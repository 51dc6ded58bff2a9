/** Where a handler's error arose. */
export interface HandlerErrorContext {
  readonly action: string
  readonly handlerId: string
  readonly payload: unknown
}

/** Hears of a handler's error. A thrown value that is not an `Error` arrives as the `cause` of one. */
export type HandlerErrorListener = (error: Error, context: HandlerErrorContext) => void

/** Passes each error of a handler on to all who listen. */
export class ErrorReporter {
  #listeners: readonly { readonly listener: HandlerErrorListener }[] = []

  get isHeard(): boolean {
    return this.#listeners.length > 0
  }

  listen(listener: HandlerErrorListener): () => void {
    const entry = { listener }
    this.#listeners = [...this.#listeners, entry]
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== entry)
    }
  }

  report(error: Error, context: HandlerErrorContext): void {
    for (const { listener } of this.#listeners) {
      try {
        listener(error, context)
      } catch (failure) {
        // It has nowhere else to go, and must not take the place of the handler's error.
        console.error(`[actionscope] An error listener threw while handling "${context.action}".`, failure)
      }
    }
  }
}

/** What was thrown if it is an error, or else an error that has it as its cause. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error || thrown instanceof DOMException) return thrown
  const message = typeof thrown === 'string' ? thrown : 'A handler threw a value that is not an Error.'
  return new Error(message, { cause: thrown })
}
