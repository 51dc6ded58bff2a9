import type { ComponentType, FunctionComponent, ReactNode } from 'react'

type Provider = ComponentType<{ children: ReactNode }>

/** Nests Providers into one, the first outermost. Takes an array, or the Providers as arguments. */
export function composeProviders(
  ...providers: readonly Provider[] | [readonly Provider[]]
): FunctionComponent<{ children?: ReactNode }> {
  const outermostFirst = providers.flat()
  if (process.env.NODE_ENV !== 'production') {
    const missing = outermostFirst.findIndex((provider) => !provider)
    if (missing >= 0)
      throw new TypeError(`composeProviders: the item at index ${missing} is not a component.`)
  }
  return function ComposedProviders({ children }) {
    return outermostFirst.reduceRight<ReactNode>((inner, Outer) => <Outer>{inner}</Outer>, children)
  }
}
