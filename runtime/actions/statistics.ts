import type { Pipeline } from './dispatch/pipeline.ts'
import { type HandlerMetrics, readMeter } from './handlers/handler-meter.ts'
import { allHandlers, handlersOf } from './handlers/handler-table.ts'
import type { Registration } from './handlers/registration.ts'
import type { RegisterState } from './register-state.ts'

/** How the dispatches of an action went. Those that were dropped or met no handler do not count. */
export interface ExecutionStats {
  readonly totalExecutions: number
  /** In milliseconds, without the wait for a debounce or the queue. */
  readonly averageDuration: number
  /** From 0 to 100. An aborted dispatch is neither a success nor an error. */
  readonly successRate: number
  readonly errorCount: number
}

/** What `getActionStats` gives. */
export interface ActionStats {
  readonly action: string
  readonly handlerCount: number
  /** The same as `handlerCount`. */
  readonly totalHandlers: number
  readonly handlersByPriority: { priority: number; handlers: { id: string; tags: string[] }[] }[]
  /** Absent until a dispatch has ended. */
  readonly executionStats?: ExecutionStats
}

/** What `getPerformanceMetrics` gives for an action. */
export interface ActionMetrics extends ExecutionStats {
  /** Those that were registered with `metrics`. */
  readonly handlers: HandlerMetrics[]
}

/** What `getStatistics` gives: the figures of all actions together. */
export interface RegistryStatistics {
  readonly totalActions: number
  readonly totalHandlers: number
  readonly executionCount: number
  /** In milliseconds. */
  readonly averageExecutionTime: number
  /** From 0 to 100. */
  readonly errorRate: number
}

/** The dispatches of one action that have counted so far. */
export interface Tally {
  count: number
  duration: number
  successes: number
  errors: number
}

/** What counts about a dispatch that has settled. */
type Ended = Pick<Pipeline, 'action' | 'startedAt'> & Partial<Pick<Pipeline, 'failures' | 'abortedBy'>>

const emptyTally = (): Tally => ({ count: 0, duration: 0, successes: 0, errors: 0 })

/** The `startedAt` of a dispatch that begins now, if it counts. */
export function startClock(host: RegisterState, handlers: readonly Registration[]): number | undefined {
  return host.settings.isMeasured && handlers.length > 0 ? host.clock.now() : undefined
}

/** Adds a dispatch to its action's tally. */
export function countDispatch(
  { tallies, clock }: RegisterState,
  { action, startedAt, failures, abortedBy }: Ended,
): void {
  if (startedAt === undefined) return
  let tally = tallies.get(action)
  if (!tally) tallies.set(action, (tally = emptyTally()))
  tally.count++
  tally.duration += clock.now() - startedAt
  if (failures) tally.errors++
  else if (!abortedBy) tally.successes++
}

/** The actions that have a handler or a tally. */
export function knownActions(host: RegisterState): string[] {
  return [...new Set([...host.handlers.keys(), ...host.tallies.keys()])]
}

/** Forgets one action's figures, or all. */
export function clearStatistics(host: RegisterState, only?: string): void {
  for (const action of only === undefined ? knownActions(host) : [only]) {
    host.tallies.delete(action)
    for (const registration of handlersOf(host, action)) registration.meter = undefined
  }
}

/** Describes an action's handlers and dispatches, if it has either. */
export function statsOf(host: RegisterState, action: string): ActionStats | null {
  const list = handlersOf(host, action)
  const tally = host.tallies.get(action)
  if (!tally && list.length === 0) return null
  const handlersByPriority: ActionStats['handlersByPriority'] = []
  for (const {
    id,
    priority,
    config: { tags = [] },
  } of list) {
    if (handlersByPriority.at(-1)?.priority !== priority) handlersByPriority.push({ priority, handlers: [] })
    handlersByPriority.at(-1)?.handlers.push({ id, tags: [...tags] })
  }
  const stats = { action, handlerCount: list.length, totalHandlers: list.length, handlersByPriority }
  return tally ? { ...stats, executionStats: summarise(tally) } : stats
}

/** The figures of an action, and of its handlers that have `metrics`. */
export function metricsOf(host: RegisterState, action: string): ActionMetrics {
  const handlers = handlersOf(host, action)
    .filter(({ config }) => config.metrics)
    .map(readMeter)
  return { ...summarise(host.tallies.get(action) ?? emptyTally()), handlers }
}

/** The figures of all actions together. */
export function totalsOf(host: RegisterState): RegistryStatistics {
  const sum = (field: keyof Tally): number =>
    [...host.tallies.values()].reduce((total, tally) => total + tally[field], 0)
  const count = sum('count')
  return {
    totalActions: host.handlers.size,
    totalHandlers: allHandlers(host).length,
    executionCount: count,
    averageExecutionTime: sum('duration') / (count || 1),
    errorRate: (100 * sum('errors')) / (count || 1),
  }
}

function summarise({ count, duration, successes, errors }: Tally): ExecutionStats {
  return {
    totalExecutions: count,
    averageDuration: duration / (count || 1),
    successRate: (100 * successes) / (count || 1),
    errorCount: errors,
  }
}
