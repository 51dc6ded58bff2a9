import { createContext, useContext } from 'react'
import type { ActionRegister } from '../action-register.ts'
import type { UntypedActions } from '../action-names.ts'

/** `dispatch` as a function that stands alone. */
export type ActionDispatch<Actions extends object = UntypedActions> = ActionRegister<Actions>['dispatch']

/** What an action Provider gives the components inside it. */
export interface ActionScope<Actions extends object = UntypedActions> {
  readonly actionRegister: ActionRegister<Actions>
  readonly dispatch: ActionDispatch<Actions>
}

/** Holds the `ActionScope` of the nearest action Provider, whatever its context and its types. */
export const NearestScope = /* @__PURE__ */ createContext<unknown>(null)

/** The register of the nearest action Provider of any context. */
export function useActionRegister<Actions extends object = UntypedActions>(): ActionRegister<Actions> {
  return useNearestScope<Actions>('useActionRegister').actionRegister
}

/** The `dispatch` of the nearest action Provider of any context. */
export function useActionDispatch<Actions extends object = UntypedActions>(): ActionDispatch<Actions> {
  return useNearestScope<Actions>('useActionDispatch').dispatch
}

function useNearestScope<Actions extends object>(hook: string): ActionScope<Actions> {
  const scope = useContext(NearestScope)
  if (!scope) throw new Error(`${hook} must be used inside the Provider of an action context.`)
  return scope as ActionScope<Actions>
}
