import type { ComponentType, FunctionComponent, ReactNode } from 'react'
import { acceptAny, checkOptions, refuse } from '../checks.ts'

/** The Provider's own props, and a name for the wrapper in React DevTools. */
export type WithProviderConfig<ProviderProps = object> = Partial<Omit<ProviderProps, 'children'>> & {
  readonly displayName?: string | undefined
  /** Changes nothing: a Provider always releases what it made when it unmounts. */
  readonly autoCleanup?: boolean | undefined
}

/** Wraps a component so that each of its instances has a Provider of its own. */
export type WithProvider<ProviderProps = object> = <Props extends object>(
  Component: ComponentType<Props>,
  config?: WithProviderConfig<ProviderProps>,
) => FunctionComponent<Props>

/** Makes the `withProvider` of a context. All of the Provider's props but `children` must be optional, and named. */
export function createWithProvider<ProviderProps extends { children?: ReactNode }>(
  Provider: ComponentType<ProviderProps>,
  contextName: string,
  ...propNames: (keyof ProviderProps & string)[]
): WithProvider<ProviderProps> {
  return <Props extends object>(
    Component: ComponentType<Props>,
    config: WithProviderConfig<ProviderProps> = {},
  ) => {
    if (process.env.NODE_ENV !== 'production') {
      const where = `withProvider of "${contextName}"`
      if (!Component) refuse(where, 'the first argument', 'a component', Component)
      const checks = Object.fromEntries(
        ['displayName', 'autoCleanup', ...propNames].map((name) => [name, acceptAny]),
      )
      checkOptions<typeof checks>(where, 'the config', config, checks)
    }
    const { displayName, autoCleanup: _always, ...providerProps } = config
    const Wrapped: FunctionComponent<Props> = (props) => (
      <Provider {...(providerProps as unknown as ProviderProps)}>
        <Component {...props} />
      </Provider>
    )
    Wrapped.displayName =
      displayName ?? `with${contextName}Provider(${Component.displayName || Component.name || 'Component'})`
    return Wrapped
  }
}
