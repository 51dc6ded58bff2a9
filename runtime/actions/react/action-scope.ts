import { createContext, type DependencyList, useContext } from 'react'
import { checkArray, refuse } from '../../checks.ts'
import { type ActionName, nameAction, type UntypedActions } from '../action-names.ts'
import type { ActionRegister } from '../action-register.ts'
import type { ActionHandler } from '../handlers/handler.ts'
import type { HandlerConfig } from '../handlers/handler-config.ts'
import { useHandler } from './use-handler.ts'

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

type HandlerArguments = [string, ActionHandler, (HandlerConfig | number)?, DependencyList?]

/**
 * Handles an action of a register while the component is mounted, always with the function of the latest
 * render. A change in `deps` registers it afresh, which rearms `once` and resets `throttle`. It keeps its place
 * among handlers of equal priority. Gives the configuration in force.
 */
export function useActionHandler<
  Actions extends object,
  Action extends ActionName<Actions>,
  Result = unknown,
>(
  register: ActionRegister<Actions>,
  action: Action,
  handler: ActionHandler<Actions[Action], Result>,
  configOrPriority?: HandlerConfig<Actions[Action], Result> | number,
  deps?: DependencyList,
): HandlerConfig<Actions[Action], Result>
/** The same, for the register of the nearest action Provider of any context. */
export function useActionHandler<Payload = UntypedActions[string], Result = unknown>(
  action: string,
  handler: ActionHandler<Payload, Result>,
  configOrPriority?: HandlerConfig<Payload, Result> | number,
  deps?: DependencyList,
): HandlerConfig<Payload, Result>
export function useActionHandler(...args: unknown[]): HandlerConfig {
  const nearest = useContext(NearestScope) as ActionScope | null
  const usesNearest = typeof args[0] === 'string'
  if (usesNearest && !nearest)
    throw new Error(
      'useActionHandler must be given a register, or used inside the Provider of an action context.',
    )
  const register = (usesNearest ? nearest?.actionRegister : args.shift()) as ActionRegister
  if (process.env.NODE_ENV !== 'production' && typeof register?.register !== 'function')
    refuse('useActionHandler', 'the first argument', 'an ActionRegister or an action', register)
  const [action, handler, config, deps = []] = args as HandlerArguments
  if (process.env.NODE_ENV !== 'production') checkArray(nameAction(register.getName(), action), 'deps', deps)
  return useHandler(register, action, handler, config, deps)
}
