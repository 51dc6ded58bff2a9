import { createContext, type FunctionComponent, type ReactNode, useMemo, useRef, useState } from 'react'
import { noteCallSite } from '../../observer/call-sites.ts'
import { useClientLayoutEffect, useCommitEffect } from '../../react/effects.ts'
import { createWithProvider, useProvided, type WithProvider } from '../../react/providers.tsx'
import type { ActionName, UntypedActions } from '../action-names.ts'
import { ActionRegister } from '../action-register.ts'
import type { ActionHandler } from '../handlers/handler.ts'
import type { HandlerConfig } from '../handlers/handler-config.ts'
import { type ActionRegisterConfig, toSettings } from '../register-config.ts'
import { probeOf } from '../register-probe.ts'
import { type AbortableDispatch, createAbortableDispatch } from './abortable-dispatch.ts'
import { type ActionDispatch, type ActionScope, NearestScope } from './action-scope.ts'
import { useHandler } from './use-handler.ts'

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
  /**
   * Handles an action while the component is mounted, always with the function of the latest render. The
   * configuration may be inline. Nothing is registered on a server.
   *
   * It handles nothing while `<Activity>` hides the component. When that is shown again, the handler keeps its place
   * in the order and is ready for a child's `useEffect`. A child's `useLayoutEffect` may come too early.
   */
  readonly useActionHandler: <Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    handler: ActionHandler<Actions[Action], Result>,
    configOrPriority?: HandlerConfig<Actions[Action], Result> | number,
  ) => void
  readonly useActionDispatchWithResult: () => AbortableDispatch<Actions>
  readonly useActionRegister: () => ActionRegister<Actions>
  readonly useActionContext: () => ActionScope<Actions>
}

/**
 * Makes a Provider and typed hooks for a set of actions.
 *
 * @example
 * const Cart = createActionContext<{ add: { id: string } }>('Cart')
 * // In a component inside <Cart.Provider>:
 * Cart.useActionHandler('add', ({ id }) => save(id))
 */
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
  if (process.env.NODE_ENV !== 'production') noteCallSite(config)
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
      const { actionRegister } = useScope('useActionHandler')
      useHandler(actionRegister, action, handler as ActionHandler, configOrPriority as HandlerConfig | number)
    },
    useActionDispatchWithResult() {
      const { actionRegister } = useScope('useActionDispatchWithResult')
      return useMemo(() => createAbortableDispatch(actionRegister), [actionRegister])
    },
    useActionRegister: () => useScope('useActionRegister').actionRegister,
    useActionContext: () => useScope('useActionContext'),
  }
}

/** A register that is destroyed when the calling component unmounts or stops using it. */
function useOwnRegister(config: ActionRegisterConfig, isUsed: boolean): ActionRegister {
  const [register] = useState(() => new ActionRegister(config))
  if (process.env.NODE_ENV !== 'production') probeOf(register)?.takeCallSite(config)
  const isDue = useRef(false)

  function destroyIfDue(): void {
    if (!isDue.current) return
    isDue.current = false
    register.destroy()
  }

  // Only an insertion effect knows a real unmount, but destroying runs the app's abort listeners, which may set
  // state. So it is left to the layout effect that follows, or to a microtask where a hidden tree has none.
  useCommitEffect(() => {
    if (!isUsed) return undefined
    isDue.current = false
    if (process.env.NODE_ENV !== 'production') probeOf(register)?.attach()
    return () => {
      isDue.current = true
      void Promise.resolve().then(destroyIfDue)
    }
  }, [register, isUsed])
  useClientLayoutEffect(() => destroyIfDue, [register, isUsed])
  return register
}
