import type { RunOutcome } from '../observer/observer.ts'
import { checkFields, checkFunction, checkObject } from '../checks.ts'
import { contain } from './listeners.ts'

/** What to measure about a handler. `getPerformanceMetrics` gives the figures. */
export interface MetricsOptions<Payload = unknown, Result = unknown> {
  readonly collectTiming?: boolean | undefined
  readonly collectErrors?: boolean | undefined
  /** Each is called after a run that succeeded. */
  readonly customMetrics?: Readonly<Record<string, (payload: Payload, result: Result) => number>> | undefined
}

/** The figures of a handler that has `metrics`. Each attempt is a run. */
export interface HandlerMetrics {
  readonly id: string
  readonly runs: number
  /** In milliseconds, with `collectTiming`. */
  readonly averageDuration: number | undefined
  /** With `collectErrors`. A timeout is an error. */
  readonly errorCount: number | undefined
  readonly customMetrics: Record<string, CustomMetric>
}

/** The values that one custom metric has given. */
export interface CustomMetric {
  readonly count: number
  readonly total: number
  readonly last: number
}

/** Measures the runs of one handler, in constant memory. */
export class HandlerMeter {
  readonly #options: () => MetricsOptions | undefined
  readonly #custom = new Map<string, CustomMetric>()
  #runs = 0
  #duration = 0
  #errors = 0

  /** The options are asked for each time, because a hook keeps their functions up to date. */
  constructor(options: () => MetricsOptions | undefined) {
    this.#options = options
  }

  record(where: string, payload: unknown, outcome: RunOutcome, duration: number): void {
    this.#runs++
    this.#duration += duration
    if ('error' in outcome) this.#errors++
    if (outcome.status !== 'ok') return
    for (const [name, measure] of Object.entries(this.#options()?.customMetrics ?? {})) {
      contain(where, () => {
        const last = measure(payload, outcome.result)
        const { count = 0, total = 0 } = this.#custom.get(name) ?? {}
        this.#custom.set(name, { count: count + 1, total: total + last, last })
      })
    }
  }

  read(id: string): HandlerMetrics {
    const options = this.#options()
    return {
      id,
      runs: this.#runs,
      averageDuration: options?.collectTiming ? this.#duration / (this.#runs || 1) : undefined,
      errorCount: options?.collectErrors ? this.#errors : undefined,
      customMetrics: Object.fromEntries(this.#custom),
    }
  }

  clear(): void {
    this.#runs = this.#duration = this.#errors = 0
    this.#custom.clear()
  }
}

/** Throws for a value that cannot work. */
export function checkMetrics(where: string, what: string, metrics: unknown): void {
  checkFields(where, what, metrics, { customMetrics: checkObject })
  for (const [name, measure] of Object.entries((metrics as MetricsOptions).customMetrics ?? {})) {
    checkFunction(where, `the metric "${name}"`, measure)
  }
}
