import { onAbort } from '../../abort.ts'
import { checkAction, nameAction, type UntypedActions } from '../action-names.ts'
import type { ActionRegister } from '../action-register.ts'
import { checkDispatchOptions, type DispatchOptions } from '../dispatch/dispatch-options.ts'

/** Both ways to dispatch, and a way to cancel what they started. */
export interface AbortableDispatch<Actions extends object = UntypedActions> {
  readonly dispatch: ActionRegister<Actions>['dispatch']
  readonly dispatchWithResult: ActionRegister<Actions>['dispatchWithResult']
  /** Cancels the unfinished dispatches that were made through this object. Later ones run as usual. */
  readonly abortAll: () => void
}

type Send<Outcome> = (action: string, payload?: unknown, options?: DispatchOptions) => Promise<Outcome>

/** Gives each dispatch a signal of its own, which follows both `abortAll` and the caller's signal. */
export function createAbortableDispatch<Actions extends object>(
  typedRegister: ActionRegister<Actions>,
): AbortableDispatch<Actions> {
  const register = typedRegister as unknown as ActionRegister
  const unfinished = new Set<AbortController>()

  function abortable<Outcome>(send: Send<Outcome>): Send<Outcome> {
    return (action, payload, options = {}) => {
      if (process.env.NODE_ENV !== 'production') {
        checkAction(register.getName(), action)
        checkDispatchOptions(nameAction(register.getName(), action), options)
      }
      const { signal } = options
      const aborter = new AbortController()
      const stopListening = signal && onAbort(signal, ({ detail }) => aborter.abort(detail))
      unfinished.add(aborter)
      return send(action, payload, { ...options, signal: aborter.signal }).finally(() => {
        unfinished.delete(aborter)
        stopListening?.()
      })
    }
  }

  return {
    dispatch: abortable((...args) => register.dispatch(...args)),
    dispatchWithResult: abortable((...args) => register.dispatchWithResult(...args)),
    abortAll() {
      // A copy, so that what an abort listener dispatches is left to run.
      for (const aborter of Array.from(unfinished)) aborter.abort('abortAll() was called.')
    },
  } as AbortableDispatch<Actions>
}
