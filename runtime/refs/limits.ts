import { abortError } from '../abort.ts'
import { MAX_DELAY } from '../checks.ts'

/** What may cut a wait short. */
export interface Limits {
  /** In milliseconds. */
  readonly timeout?: number | undefined
  readonly signal?: AbortSignal | undefined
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
