import { createContext, type FunctionComponent, type ReactNode, useCallback } from 'react'
import { checkString } from '../../checks.ts'
import { useProvided } from '../../react/use-provided.ts'
import { createWithProvider, type WithProvider } from '../../react/with-provider.tsx'
import { RefRegistry } from '../ref-registry.ts'
import type { RefDefinition } from '../ref-slot.ts'
import { type RefHandler, useRefHandle } from './use-ref-handle.ts'
import { useRefRegistry } from './use-ref-registry.ts'
import { useRefWaits } from './use-ref-waits.ts'

/** Definitions for any of a context's refs. */
export type RefDefinitions<Targets> = { readonly [Name in keyof Targets]?: RefDefinition<Targets[Name]> }

/** A Provider and the hooks that reach its refs. */
export interface RefContext<Targets> {
  readonly Provider: FunctionComponent<{ children?: ReactNode }>
  readonly withProvider: WithProvider
  readonly useRefHandler: <Name extends keyof Targets & string>(name: Name) => RefHandler<Targets[Name]>
  readonly useWaitForRefs: {
    /** A function that resolves to the named targets once all of them are mounted. */
    (): <Name extends keyof Targets & string>(...names: Name[]) => Promise<Pick<Targets, Name>>
    /** Whether these refs are all mounted, and a wait for them. The component renders again when that flips. */
    <Name extends keyof Targets & string>(
      names: readonly Name[],
    ): { readonly allRefsReady: boolean; readonly waitForRefs: () => Promise<Pick<Targets, Name>> }
  }
  /** A function that returns the targets that are mounted when it is called. */
  readonly useGetAllRefs: () => () => Partial<Targets>
}

/** Declares a set of named refs, to DOM elements or any objects. Each mounted Provider has a set of its own. */
export function createRefContext<Targets extends object = Record<string, HTMLElement>>(
  name: string,
  definitions?: RefDefinitions<Targets>,
): RefContext<Targets> {
  const createRegistry = (): RefRegistry =>
    new RefRegistry(name, definitions as unknown as Record<string, RefDefinition<object>>)
  if (process.env.NODE_ENV !== 'production') {
    checkString('createRefContext', 'the name', name)
    // A trial run, so that a bad definition throws here and not in some later render.
    createRegistry()
  }
  const Context = createContext<RefRegistry | null>(null)
  Context.displayName = name

  function Provider({ children }: { children?: ReactNode }): ReactNode {
    const registry = useRefRegistry(createRegistry)
    return <Context.Provider value={registry}>{children}</Context.Provider>
  }

  // The registry holds plain objects by name; which name has which type is known only to the caller.
  return {
    Provider,
    withProvider: createWithProvider(Provider, name),
    useRefHandler: (refName: string) => useRefHandle(useProvided(Context, 'useRefHandler', name), refName),
    useWaitForRefs: (names?: readonly string[]) =>
      useRefWaits(useProvided(Context, 'useWaitForRefs', name), names),
    useGetAllRefs() {
      const registry = useProvided(Context, 'useGetAllRefs', name)
      return useCallback(() => registry.targets(), [registry])
    },
  } as RefContext<Targets>
}
