import { type Context, useContext } from 'react'

/** The value of the nearest Provider. Without one, throws an error that names the hook and the context. */
export function useProvided<T>(context: Context<T | null>, hook: string, contextName: string): T {
  const value = useContext(context)
  if (value === null) throw new Error(`${hook} must be used inside the Provider of "${contextName}".`)
  return value
}
