import { contain } from '../errors.ts'

type Listener<Args extends unknown[]> = (...args: Args) => void

/** Adds a listener, also one that is there already, and returns a function that removes it. */
export function listen<Args extends unknown[]>(
  listeners: Set<Listener<Args>>,
  listener: Listener<Args>,
): () => void {
  const own: Listener<Args> = (...args) => listener(...args)
  listeners.add(own)
  return () => void listeners.delete(own)
}

/** Calls those that listen now. `where` names the action, in case one throws. */
export function tell<Args extends unknown[]>(
  where: string,
  listeners: Iterable<Listener<Args> | undefined>,
  ...args: Args
): void {
  for (const listener of Array.from(listeners)) contain(where, 'a listener', () => listener?.(...args))
}
