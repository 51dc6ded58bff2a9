import { checkFunction, checkObject, checkOptions, unchecked } from '../../checks.ts'
import { catchAndLog } from '../../errors.ts'
import type { RunOutcome } from '../../observer/observer.ts'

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

/** The runs of one handler, in constant memory. */
export interface Meter {
  runs: number
  duration: number
  errors: number
  readonly custom: Map<string, CustomMetric>
}

interface Measured {
  readonly id: string
  readonly latest: { readonly metrics?: MetricsOptions | undefined }
  meter?: Meter | undefined
}

function meterOf(registration: Measured): Meter {
  return (registration.meter ??= { runs: 0, duration: 0, errors: 0, custom: new Map() })
}

export function measureRun(
  where: string,
  registration: Measured,
  payload: unknown,
  outcome: RunOutcome,
  duration: number,
): void {
  const meter = meterOf(registration)
  meter.runs++
  meter.duration += duration
  if ('error' in outcome) meter.errors++
  if (!('result' in outcome)) return
  for (const [name, measure] of Object.entries(registration.latest.metrics?.customMetrics ?? {})) {
    catchAndLog(where, `the metric "${name}"`, () => {
      const last = measure(payload, outcome.result)
      const { count = 0, total = 0 } = meter.custom.get(name) ?? {}
      meter.custom.set(name, { count: count + 1, total: total + last, last })
    })
  }
}

export function readMeter(registration: Measured): HandlerMetrics {
  const { runs, duration, errors, custom } = meterOf(registration)
  const { metrics } = registration.latest
  return {
    id: registration.id,
    runs,
    averageDuration: metrics?.collectTiming ? duration / (runs || 1) : undefined,
    errorCount: metrics?.collectErrors ? errors : undefined,
    customMetrics: Object.fromEntries(custom),
  }
}

export function checkMetrics(where: string, what: string, metrics: unknown): void {
  checkOptions<MetricsOptions>(where, what, metrics, {
    customMetrics: checkObject,
    ...unchecked('collectTiming', 'collectErrors'),
  })
  for (const [name, measure] of Object.entries((metrics as MetricsOptions).customMetrics ?? {}))
    checkFunction(where, `the metric "${name}"`, measure)
}
