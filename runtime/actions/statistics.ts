import type { Dispatcher } from './dispatcher.ts'
import type { HandlerMetrics } from './handler-meter.ts'
import type { HandlerTable } from './handler-table.ts'
import type { Pipeline } from './pipeline.ts'
import type { Registration } from './registration.ts'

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

interface Tally {
  count: number
  duration: number
  successes: number
  errors: number
}

/** What counts about a dispatch that has settled. */
type Ended = Pick<Pipeline, 'action' | 'startedAt'> & Partial<Pick<Pipeline, 'failures' | 'abortedBy'>>

const emptyTally = (): Tally => ({ count: 0, duration: 0, successes: 0, errors: 0 })

/** Counts the dispatches of a register, and describes them along with its handlers. */
export class Statistics {
  /** Held, because looking up the global costs a good part of what reading the time does. */
  readonly #clock = performance
  readonly #host: Dispatcher
  readonly #table: HandlerTable
  readonly #tallies = new Map<string, Tally>()

  constructor(host: Dispatcher) {
    this.#host = host
    this.#table = host.table
  }

  /** The `startedAt` of a dispatch that begins now, if it counts. */
  start(handlers: readonly Registration[]): number | undefined {
    return this.#host.settings.isMeasured && handlers.length > 0 ? this.#clock.now() : undefined
  }

  record({ action, startedAt, failures, abortedBy }: Ended): void {
    if (startedAt === undefined) return
    let tally = this.#tallies.get(action)
    if (!tally) this.#tallies.set(action, (tally = emptyTally()))
    tally.count++
    tally.duration += this.#clock.now() - startedAt
    if (failures) tally.errors++
    else if (!abortedBy) tally.successes++
  }

  /** The actions that have a handler or a record. */
  actions(): string[] {
    return [...new Set([...this.#table.actions(), ...this.#tallies.keys()])]
  }

  /** Forgets one action's figures, or all. */
  clear(only?: string): void {
    for (const action of only === undefined ? this.actions() : [only]) {
      this.#tallies.delete(action)
      for (const { meter } of this.#table.list(action)) meter?.clear()
    }
  }

  stats(action: string): ActionStats | null {
    const list = this.#table.list(action)
    const tally = this.#tallies.get(action)
    if (!tally && list.length === 0) return null
    const groups: ActionStats['handlersByPriority'] = []
    for (const { id, priority, tags } of list) {
      if (groups.at(-1)?.priority !== priority) groups.push({ priority, handlers: [] })
      groups.at(-1)?.handlers.push({ id, tags: [...tags] })
    }
    const stats = {
      action,
      handlerCount: list.length,
      totalHandlers: list.length,
      handlersByPriority: groups,
    }
    return tally ? { ...stats, executionStats: summarise(tally) } : stats
  }

  metrics(action: string): ActionMetrics {
    const handlers = this.#table.list(action).flatMap(({ id, meter }) => meter?.read(id) ?? [])
    return { ...summarise(this.#tallies.get(action) ?? emptyTally()), handlers }
  }

  totals(): RegistryStatistics {
    const sum = (field: keyof Tally): number =>
      [...this.#tallies.values()].reduce((total, tally) => total + tally[field], 0)
    const count = sum('count')
    return {
      totalActions: this.#table.actions().length,
      totalHandlers: this.#table.all().length,
      executionCount: count,
      averageExecutionTime: sum('duration') / (count || 1),
      errorRate: (100 * sum('errors')) / (count || 1),
    }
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
