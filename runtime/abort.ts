import { MAX_DELAY } from './checks.ts'
import { isError } from './realms.ts'

export interface Abort {
  readonly reason: string | undefined
  readonly detail?: unknown
}

/** Calls back when the signal is aborted, or now if it has been. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal, callback: (abort: Abort) => void): () => void {
  const listener = (): void => {
    const detail: unknown = signal.reason
    callback({
      reason: typeof detail === 'string' ? detail : isError(detail) ? detail.message : undefined,
      detail,
    })
  }
  if (signal.aborted) listener()
  else signal.addEventListener('abort', listener)
  return () => signal.removeEventListener('abort', listener)
}

/** The reason of a `controller.signal` that was aborted. */
export function abortError(reason = 'The dispatch was aborted.'): Error {
  // React Native may have no `DOMException`.
  return typeof DOMException === 'undefined'
    ? Object.assign(new Error(reason), { name: 'AbortError' })
    : new DOMException(reason, 'AbortError')
}

/** The error for a wait that ran out, named as that of `AbortSignal.timeout()` is. */
export function timeoutError(message: string): Error {
  return Object.assign(new Error(message), { name: 'TimeoutError' })
}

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
