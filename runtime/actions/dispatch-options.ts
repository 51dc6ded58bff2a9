import { checkObject, refuse } from './checks.ts'

/** How one dispatch runs. */
export interface DispatchOptions {
  /** Cancels the dispatch: it settles at once as aborted, and each `controller.signal` is aborted. */
  readonly signal?: AbortSignal | undefined
}

/** What follows the action's name in a dispatch. The payload may be left out only if its type allows. */
export type DispatchArguments<Payload> = undefined extends Payload
  ? [payload?: Payload, options?: DispatchOptions]
  : [payload: Payload, options?: DispatchOptions]

/** Throws for a value that cannot work. */
export function checkDispatchOptions(where: string, options: DispatchOptions): void {
  checkObject(where, 'the options', options)
  const { signal } = options
  // Not `instanceof`, which fails for a signal of another frame.
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    refuse(where, 'signal', 'an AbortSignal', signal)
  }
}
