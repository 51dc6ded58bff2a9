import { abortError } from '../actions/dispatch/abort.ts'
import { MAX_DELAY } from '../checks.ts'

/** What may cut a wait short. */
export interface Limits {
  /** In milliseconds. */
  readonly timeout?: number | undefined
  readonly signal?: AbortSignal | undefined
}

/** Throws, in the name of `owner`, unless the timeout is absent or a duration. */
export function checkWaitTime(owner: string, timeout: number | undefined): void {
  if (timeout === undefined || timeout >= 0) return
  throw new RangeError(`${owner}: a timeout must be 0 ms or more, not ${timeout}.`)
}

/** Calls `onTimeout` or `onAbort` when that limit is reached. Returns a function that stops watching. */
export function watchLimits(
  { timeout, signal }: Limits,
  onTimeout: () => void,
  onAbort: () => void,
): () => void {
  const timer = timeout !== undefined && timeout <= MAX_DELAY ? setTimeout(onTimeout, timeout) : undefined
  signal?.addEventListener('abort', onAbort)
  return () => {
    clearTimeout(timer)
    signal?.removeEventListener('abort', onAbort)
  }
}

/** Why a signal was aborted. React Native's signals keep no reason. */
export function abortReason(signal: AbortSignal | undefined): unknown {
  return signal?.reason ?? abortError('The operation was aborted.')
}
