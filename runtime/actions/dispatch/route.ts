import type { SkipReason } from '../../observer/observer.ts'
import { handlersOf, successorOf } from '../handlers/handler-table.ts'
import type { Registration } from '../handlers/registration.ts'
import type { Pipeline } from './pipeline.ts'

/** Decides which handler of a dispatch is next: the one that follows, the target of a jump, or none. */
export interface Route {
  handlers: readonly Registration[]
  /** How many of them have been passed. */
  position: number
  closedBy?: SkipReason
  /** Taken when the next handler is due, so the last request wins. */
  jump?: { readonly from: object; readonly priority: number } | undefined
  /** Those that have used their one jump back. */
  jumpedBack?: Set<object>
}

/** Takes the handlers that the action has now. Only for a route on which none has been reached. */
export function loadRoute(pipeline: Pipeline): void {
  const { host, action, route } = pipeline
  route.handlers = handlersOf(host, action)
  if (process.env.NODE_ENV !== 'production' && route.closedBy)
    pipeline.probe?.skipped(route.handlers, route.closedBy)
}

/** Moves on to the handler that is due, if any. */
export function nextHandler(pipeline: Pipeline): Registration | undefined {
  const { route } = pipeline
  if (route.closedBy) return undefined
  if (route.jump) takeJump(pipeline, route.jump)
  return route.position < route.handlers.length ? route.handlers[route.position++] : undefined
}

/** A listed handler as it is now. One that was registered again is replaced by its successor, in the same place. */
export function followSuccessor({ host, route }: Pipeline, listed: Registration): Registration | undefined {
  const current = successorOf(host, listed)
  if (current && current !== listed)
    route.handlers = route.handlers.map((other) => (other === listed ? current : other))
  return current
}

/** The handler that was reached last, or else the first. */
export function latestHandler({ route }: Pipeline): Registration | undefined {
  return route.handlers[Math.max(route.position - 1, 0)]
}

/** Skips all that remain. The first reason stands. */
export function closeRoute(pipeline: Pipeline, reason: SkipReason): void {
  const { route } = pipeline
  if (process.env.NODE_ENV !== 'production' && !route.closedBy)
    pipeline.probe?.skipped(route.handlers.slice(route.position), reason)
  route.closedBy ??= reason
}

function takeJump(pipeline: Pipeline, { from, priority }: NonNullable<Route['jump']>): void {
  const { route } = pipeline
  route.jump = undefined
  const target = route.handlers.findLastIndex((handler) => handler.priority > priority) + 1
  if (target < route.position) {
    if ((route.jumpedBack ??= new Set()).has(from)) return
    route.jumpedBack.add(from)
  } else if (process.env.NODE_ENV !== 'production') {
    pipeline.probe?.skipped(route.handlers.slice(route.position, target), 'jump')
  }
  route.position = target
}
