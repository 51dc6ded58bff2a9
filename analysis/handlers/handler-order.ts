import type { Handler } from '../session/subjects.ts'
import { FIGURES } from './figures.ts'

type Comparison = (a: Handler, b: Handler) => number

const { compare } = new Intl.Collator()

/** The ascending order of each column that sorts by something other than the action, by title. */
export const ORDERS = new Map<string, Comparison>([
  ['Handler', (a, b) => compare(a.name, b.name)],
  ['Context', (a, b) => compare(a.register.name, b.register.name)],
  ...Object.entries(FIGURES).map(([title, { of }]): [string, Comparison] => [
    title,
    (a, b) => (of(a) ?? -1) - (of(b) ?? -1),
  ]),
])

/** By action, and within one action in the order in which they run. */
export function inRunningOrder(a: Handler, b: Handler): number {
  return (
    compare(a.action, b.action) || a.register.id - b.register.id || b.priority - a.priority || a.id - b.id
  )
}

/** Those that follow another handler of the same action, in a list that is in running order. */
export function followersIn(handlers: readonly Handler[]): Set<Handler> {
  return new Set(
    handlers.filter(({ action, register }, index) => {
      const previous = handlers[index - 1]
      return previous?.action === action && previous.register === register
    }),
  )
}
