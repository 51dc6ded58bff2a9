import { abortReason, watchLimits } from '../abort.ts'
import { checkFunction, checkNotNegative, checkOptions, unchecked } from '../checks.ts'
import { toError } from '../errors.ts'
import type { RefSlot } from './ref-slot.ts'

/** The limits of one `withTarget` call. */
export interface RefOperationOptions {
  /** In milliseconds, for all of it: the wait for the mount and every attempt. Replaces the definition's. */
  readonly timeout?: number | undefined
  /** How many more times to try if the operation throws; 0 by default. */
  readonly retries?: number | undefined
  readonly signal?: AbortSignal | undefined
}

/** How a `withTarget` call ended. `data` is `result` again; `timestamp` is when it ended. */
export type RefOperationResult<Result> = { readonly duration: number; readonly timestamp: number } & (
  | { readonly success: true; readonly result: Result; readonly data: Result; readonly error?: undefined }
  | { readonly success: false; readonly result?: undefined; readonly data?: undefined; readonly error: Error }
)

/** Waits for a slot's target and runs an operation on it. Never rejects. */
export async function withTarget<Target extends object, Result>(
  slot: RefSlot<Target>,
  operation: (target: Target) => Result | PromiseLike<Result>,
  options?: RefOperationOptions,
  waiter?: string,
): Promise<RefOperationResult<Result>> {
  const { timeout, retries = 0, signal } = options ?? {}
  const start = performance.now()
  const timing = () => ({ duration: performance.now() - start, timestamp: Date.now() })
  const remaining = () =>
    timeout === undefined ? undefined : timeout - Math.floor(performance.now() - start)
  try {
    if (process.env.NODE_ENV !== 'production') {
      checkFunction(slot.where, 'the operation of withTarget', operation)
      checkOptions<RefOperationOptions>(slot.where, 'the options of withTarget', options ?? {}, {
        timeout: checkNotNegative,
        retries: checkNotNegative,
        ...unchecked('signal'),
      })
    }

    for (let attempt = 0; ; attempt++) {
      if (signal?.aborted) throw abortReason(signal)
      // In an array, or a target that has a `then` method would be taken for a promise.
      const [target] = slot.target
        ? [slot.target]
        : await slot.wait((found) => [found], { timeout: attempt ? remaining() : timeout, signal }, waiter)
      if (signal?.aborted) throw abortReason(signal)
      let isInterrupted = false
      let stopWatching: (() => void) | undefined
      try {
        const result = await new Promise<Result>((resolve, reject) => {
          const interrupt = (error: unknown): void => {
            isInterrupted = true
            reject(error)
          }
          stopWatching = watchLimits(
            { timeout: remaining(), signal },
            () => interrupt(new Error(`${slot.where}: withTarget did not finish within ${timeout} ms.`)),
            () => interrupt(abortReason(signal)),
          )
          Promise.resolve(operation(target)).then(resolve, reject)
        })
        return { success: true, result, data: result, ...timing() }
      } catch (error) {
        // Attempts that fail at once never yield to the timer, so the clock is read too.
        if (isInterrupted || !(attempt < retries) || (remaining() ?? 1) <= 0) throw error
      } finally {
        stopWatching?.()
      }
    }
  } catch (cause) {
    return { success: false, error: toError(cause, `${slot.where}: the operation`), ...timing() }
  }
}
