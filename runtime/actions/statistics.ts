import { type HandlerMetrics, readMeter } from './handlers/handler-meter.ts'
import type { HandlerTable } from './handlers/handler-table.ts'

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

interface Counts {
  count: number
  duration: number
  successes: number
  errors: number
}

const noCounts = (): Counts => ({ count: 0, duration: 0, successes: 0, errors: 0 })

export class Statistics {
  readonly #byAction = new Map<string, Counts>()
  readonly #table: HandlerTable
  /** Kept here, because looking up the global costs almost as much as reading the time. */
  readonly #clock = performance

  constructor(table: HandlerTable) {
    this.#table = table
  }

  now(): number {
    return this.#clock.now()
  }

  /** Adds a dispatch that has just settled. `startedAt` comes from `now()`. */
  add(action: string, startedAt: number, hasFailed: boolean, isAborted: boolean): void {
    let counts = this.#byAction.get(action)
    if (!counts) this.#byAction.set(action, (counts = noCounts()))
    counts.count++
    counts.duration += this.now() - startedAt
    if (hasFailed) counts.errors++
    else if (!isAborted) counts.successes++
  }

  /** The actions that have a handler or were counted. */
  actions(): string[] {
    return [...new Set([...this.#table.actions(), ...this.#byAction.keys()])]
  }

  clear(only?: string): void {
    for (const action of only === undefined ? this.actions() : [only]) {
      this.#byAction.delete(action)
      for (const registration of this.#table.of(action)) registration.meter = undefined
    }
  }

  statsOf(action: string): ActionStats | null {
    const list = this.#table.of(action)
    const counts = this.#byAction.get(action)
    if (!counts && list.length === 0) return null
    const handlersByPriority: ActionStats['handlersByPriority'] = []
    for (const { id, priority, config } of list) {
      if (handlersByPriority.at(-1)?.priority !== priority)
        handlersByPriority.push({ priority, handlers: [] })
      handlersByPriority.at(-1)?.handlers.push({ id, tags: [...(config.tags ?? [])] })
    }
    const stats = { action, handlerCount: list.length, totalHandlers: list.length, handlersByPriority }
    return counts ? { ...stats, executionStats: toStats(counts) } : stats
  }

  metricsOf(action: string): ActionMetrics {
    const measured = this.#table.of(action).filter(({ config }) => config.metrics)
    return { ...toStats(this.#byAction.get(action) ?? noCounts()), handlers: measured.map(readMeter) }
  }

  totals(): RegistryStatistics {
    const sum = (field: keyof Counts): number =>
      [...this.#byAction.values()].reduce((total, counts) => total + counts[field], 0)
    const count = sum('count')
    return {
      totalActions: this.#table.actions().length,
      totalHandlers: this.#table.listAll().length,
      executionCount: count,
      averageExecutionTime: sum('duration') / (count || 1),
      errorRate: (100 * sum('errors')) / (count || 1),
    }
  }
}

function toStats({ count, duration, successes, errors }: Counts): ExecutionStats {
  return {
    totalExecutions: count,
    averageDuration: duration / (count || 1),
    successRate: (100 * successes) / (count || 1),
    errorCount: errors,
  }
}
