import type { DispatchOutcome } from '../../runtime/observer/subjects.ts'
import type { StressReport } from '../report.ts'

/** Times are counted in buckets that are each this much wider than the last, so a long run takes no more room. */
const BUCKET_RATIO = 1.01
const SHORTEST = 0.0001

/** How a step ended. `lost` means that its action no longer had a handler. */
export type StepStatus = DispatchOutcome['status'] | 'lost'

interface Counts {
  total: number
  failed: number
  time: number
  longest: number
}

/** Counts the steps of a run as they end. */
export class RunStatistics {
  readonly #seed: number
  readonly #start = performance.now()
  readonly #byAction = new Map<string, Counts>()
  readonly #buckets = new Map<number, number>()
  readonly #renders = new Map<string, number>()
  #aborted = 0
  #lost = 0
  #unhandled = 0
  #peakMemory: number | null = null

  constructor(seed: number) {
    this.#seed = seed
  }

  countStep(action: string, status: StepStatus, time: number, isUnhandled: boolean): void {
    const counts = this.#byAction.get(action) ?? { total: 0, failed: 0, time: 0, longest: 0 }
    this.#byAction.set(action, counts)
    counts.total++
    counts.time += time
    counts.longest = Math.max(counts.longest, time)
    if (status !== 'ok') counts.failed++
    if (status === 'aborted' || status === 'dropped') this.#aborted++
    if (status === 'lost') this.#lost++
    if (isUnhandled) this.#unhandled++
    const bucket = Math.round(Math.log(Math.max(time, SHORTEST)) / Math.log(BUCKET_RATIO))
    this.#buckets.set(bucket, (this.#buckets.get(bucket) ?? 0) + 1)
  }

  countRenders(component: string, renders: number): void {
    this.#renders.set(component, (this.#renders.get(component) ?? 0) + renders)
  }

  /** Notes the size of the heap, and gives it. */
  sampleMemory(): number | null {
    const memory = heapSize()
    if (memory !== null) this.#peakMemory = Math.max(this.#peakMemory ?? 0, memory)
    return memory
  }

  report(): StressReport {
    const all = [...this.#byAction.values()]
    const sum = (field: keyof Counts): number => all.reduce((total, counts) => total + counts[field], 0)
    const total = sum('total')
    const buckets = [...this.#buckets].sort(([a], [b]) => a - b)
    const percentile = (share: number): number => {
      let below = 0
      const [bucket] = buckets.find(([, count]) => (below += count) >= total * share) ?? []
      return bucket === undefined ? 0 : BUCKET_RATIO ** bucket
    }
    const byAction = Array.from(
      this.#byAction,
      ([action, { time, ...counts }]) =>
        [action, { ...counts, averageResponseTime: time / counts.total }] as const,
    )
    return {
      seed: this.#seed,
      totalActions: total,
      successfulActions: total - sum('failed'),
      failedActions: sum('failed'),
      abortedActions: this.#aborted,
      lostActions: this.#lost,
      unhandledActions: this.#unhandled,
      averageResponseTime: total === 0 ? 0 : sum('time') / total,
      latency: { p50: percentile(0.5), p95: percentile(0.95), p99: percentile(0.99) },
      peakMemoryUsage: this.#peakMemory,
      duration: performance.now() - this.#start,
      byAction: Object.fromEntries(byAction),
      renders: Object.fromEntries(this.#renders),
      unsettled: [],
      stillRunning: [],
      wasStopped: false,
    }
  }
}

/** Node and Chromium tell. Firefox does not. */
function heapSize(): number | null {
  const platform: {
    process?: { memoryUsage?: () => { heapUsed: number } }
    performance: Pick<Performance, 'now'> & { memory?: { usedJSHeapSize: number } }
  } = globalThis
  return platform.performance.memory?.usedJSHeapSize ?? platform.process?.memoryUsage?.().heapUsed ?? null
}
