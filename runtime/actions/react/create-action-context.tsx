import { createContext, type FunctionComponent, type ReactNode, useMemo } from 'react'
import { useProvided } from '../../react/use-provided.ts'
import { createWithProvider, type WithProvider } from '../../react/with-provider.tsx'
import type { ActionRegister } from '../action-register.ts'
import type { ActionHandler } from '../handlers/handler.ts'
import type { HandlerConfig } from '../handlers/handler-config.ts'
import type { ActionName, UntypedActions } from '../action-names.ts'
import { type ActionRegisterConfig, toSettings } from '../register-config.ts'
import { type AbortableDispatch, createAbortableDispatch } from './abortable-dispatch.ts'
import { type ActionDispatch, type ActionScope, NearestScope } from './action-scope.ts'
import { useHandler } from './use-handler.ts'
import { useOwnRegister } from './use-own-register.ts'

/** The props of an action context's Provider. */
export interface ActionProviderProps<Actions extends object = UntypedActions> {
  readonly children?: ReactNode
  /** A register to use in place of the Provider's own. It is not destroyed when the Provider unmounts. */
  readonly actionRegister?: ActionRegister<Actions> | undefined
}

/** What `createActionContext` gives. All that its hooks return keeps its identity across renders. */
export interface ActionContext<Actions extends object = UntypedActions> {
  /** Each instance has a register of its own, which it destroys when it unmounts. */
  readonly Provider: FunctionComponent<ActionProviderProps<Actions>>
  readonly withProvider: WithProvider<ActionProviderProps<Actions>>
  readonly useActionDispatch: () => ActionDispatch<Actions>
  /** Handles an action while the component is mounted, always with the function of the latest render. */
  readonly useActionHandler: <Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    handler: ActionHandler<Actions[Action], Result>,
    configOrPriority?: HandlerConfig<Actions[Action], Result> | number,
  ) => void
  readonly useActionDispatchWithResult: () => AbortableDispatch<Actions>
  readonly useActionRegister: () => ActionRegister<Actions>
  readonly useActionContext: () => ActionScope<Actions>
}

/** Makes a Provider and typed hooks for a set of actions. */
export function createActionContext<Actions extends object = UntypedActions>(
  name: string,
  config?: Omit<ActionRegisterConfig, 'name'>,
): ActionContext<Actions>
export function createActionContext<Actions extends object = UntypedActions>(
  config?: ActionRegisterConfig,
): ActionContext<Actions>
export function createActionContext(
  nameOrConfig: string | ActionRegisterConfig = {},
  rest?: ActionRegisterConfig,
): ActionContext {
  const config = typeof nameOrConfig === 'string' ? { ...rest, name: nameOrConfig } : nameOrConfig
  const { name } = toSettings(config)
  const Scope = createContext<ActionScope | null>(null)
  const useScope = (hook: string): ActionScope => useProvided(Scope, hook, name)

  function Provider({ children, actionRegister: given }: ActionProviderProps): ReactNode {
    const own = useOwnRegister(config, !given)
    const actionRegister = given ?? own
    const scope = useMemo(
      () => ({ actionRegister, dispatch: actionRegister.dispatch.bind(actionRegister) }),
      [actionRegister],
    )
    return (
      <Scope.Provider value={scope}>
        <NearestScope.Provider value={scope}>{children}</NearestScope.Provider>
      </Scope.Provider>
    )
  }
  Provider.displayName = `${name}ActionProvider`

  return {
    Provider,
    withProvider: createWithProvider(Provider, name, 'actionRegister'),
    useActionDispatch: () => useScope('useActionDispatch').dispatch,
    useActionHandler(action, handler, configOrPriority) {
      useHandler(
        useScope('useActionHandler').actionRegister,
        action,
        handler as ActionHandler,
        configOrPriority as HandlerConfig | number | undefined,
      )
    },
    useActionDispatchWithResult() {
      const { actionRegister } = useScope('useActionDispatchWithResult')
      return useMemo(() => createAbortableDispatch(actionRegister), [actionRegister])
    },
    useActionRegister: () => useScope('useActionRegister').actionRegister,
    useActionContext: () => useScope('useActionContext'),
  }
}
