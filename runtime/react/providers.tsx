import { type ComponentType, type Context, type FunctionComponent, type ReactNode, useContext } from 'react'
import { checkOptions, refuse, unchecked } from '../checks.ts'

/** The Provider's own props, and a name for the wrapper in React DevTools. */
export type WithProviderConfig<ProviderProps = object> = Partial<Omit<ProviderProps, 'children'>> & {
  readonly displayName?: string | undefined
  /** @deprecated Changes nothing: a Provider always releases what it made when it unmounts. */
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
      checkComponent(where, 'the first argument', Component)
      const checks = unchecked<string>('displayName', 'autoCleanup', ...propNames)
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

/** The value of the nearest Provider. Without one, throws an error that names the hook and the context. */
export function useProvided<T>(context: Context<T | null>, hook: string, contextName: string): T {
  const value = useContext(context)
  if (value === null) throw new Error(`${hook} must be used inside the Provider of "${contextName}".`)
  return value
}

type AnyProvider = ComponentType<{ children: ReactNode }>

/** Nests Providers into one, the first outermost. Takes an array, or the Providers as arguments. */
export function composeProviders(
  ...providers: readonly AnyProvider[] | [readonly AnyProvider[]]
): FunctionComponent<{ children?: ReactNode }> {
  const outermostFirst = providers.flat()
  if (process.env.NODE_ENV !== 'production')
    outermostFirst.forEach((item, index) =>
      checkComponent('composeProviders', `the item at index ${index}`, item),
    )
  return function ComposedProviders({ children }) {
    return outermostFirst.reduceRight<ReactNode>((inner, Outer) => <Outer>{inner}</Outer>, children)
  }
}

function checkComponent(where: string, what: string, value: unknown): void {
  if (!value) refuse(where, what, 'a component', value)
}
