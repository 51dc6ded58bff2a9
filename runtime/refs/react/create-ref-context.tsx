import { createContext, type FunctionComponent, type ReactNode, useCallback } from 'react'
import { checkString } from '../../checks.ts'
import { createWithProvider, useProvided, type WithProvider } from '../../react/providers.tsx'
import type { RefDefinition } from '../ref-slot.ts'
import { RefTable } from '../ref-table.ts'
import { type RefHandler, useRefHandle, useRefTable } from './use-ref-handle.ts'
import { useRefWaits } from './use-ref-waits.ts'

/** Definitions for any of a context's refs. */
export type RefDefinitions<Targets> = { readonly [Name in keyof Targets]?: RefDefinition<Targets[Name]> }

/** A Provider and the hooks that reach its refs. */
export interface RefContext<Targets> {
  /**
   * Its refs last until one microtask after it unmounts, so that its children's effects find them as they clean up.
   * A target that is set later goes straight to `cleanup`. While hidden, it keeps its waits and the objects that
   * were set by hand.
   */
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

/**
 * Declares a set of named refs, to DOM elements or any objects. Each mounted Provider has a set of its own.
 *
 * @example
 * const Form = createRefContext<{ email: HTMLInputElement }>('Form')
 * // In a component inside <Form.Provider>:
 * return <input ref={Form.useRefHandler('email').setRef} />
 */
export function createRefContext<Targets extends object = Record<string, HTMLElement>>(
  name: string,
  definitions?: RefDefinitions<Targets>,
): RefContext<Targets> {
  const createTable = (): RefTable =>
    new RefTable(name, definitions as unknown as Record<string, RefDefinition<object>>)
  if (process.env.NODE_ENV !== 'production') {
    checkString('createRefContext', 'the name', name)
    // A trial run, so that a bad definition throws here and not in some later render.
    createTable()
  }
  const Context = createContext<RefTable | null>(null)
  Context.displayName = name

  function Provider({ children }: { children?: ReactNode }): ReactNode {
    const table = useRefTable(createTable)
    return <Context.Provider value={table}>{children}</Context.Provider>
  }

  // The table holds plain objects by name; which name has which type is known only to the caller.
  return {
    Provider,
    withProvider: createWithProvider(Provider, name),
    useRefHandler: (refName: string) => useRefHandle(useProvided(Context, 'useRefHandler', name), refName),
    useWaitForRefs: (names?: readonly string[]) =>
      useRefWaits(useProvided(Context, 'useWaitForRefs', name), names),
    useGetAllRefs() {
      const table = useProvided(Context, 'useGetAllRefs', name)
      return useCallback(() => table.targets(), [table])
    },
  } as RefContext<Targets>
}
