import type { StressStep } from './steps/steps.ts'

/** The counts for one action. Times are in milliseconds. */
export interface StressActionReport {
  readonly total: number
  readonly failed: number
  readonly averageResponseTime: number
  readonly longest: number
}

/** What broke, and how to break it again. */
export interface StressFailure {
  /**
   * The name of your invariant, or of a built-in check: `"name" settles` or `React finishes rendering`. With
   * `failOnError`, also `"name" throws no error`, `no error goes uncaught` or `"name" keeps its handlers`.
   */
  readonly invariant: string
  /** The message of the error that the shrunk steps give, if there was one. */
  readonly error?: string
  readonly steps: StressStep[]
  /** Whether these steps broke it again on a fresh app. Absent if that was not tried. */
  readonly reproduces?: boolean
  /** No step can be removed. False if the shrinking ran out of budget, or was not done. */
  readonly isMinimal: boolean
  /** How many steps the run had made when it broke. */
  readonly originalSteps: number
}

/** The outcome of a run. The counts leave out the attempts that shrinking made. Times are in milliseconds. */
export interface StressReport {
  readonly seed: number
  readonly totalActions: number
  readonly successfulActions: number
  /** Those that ended in an error, were aborted, found their handlers lost or never settled. */
  readonly failedActions: number
  /** Those of the failed that a handler aborted, or a gate dropped. */
  readonly abortedActions: number
  /** Those of the failed whose action had lost its handlers. */
  readonly lostActions: number
  /** The steps in which no handler ran, whatever the cause: a throttle, a condition, a used-up `once`, a loss. */
  readonly unhandledActions: number
  readonly averageResponseTime: number
  /** To within 1%. */
  readonly latency: { readonly p50: number; readonly p95: number; readonly p99: number }
  /** The largest heap seen, in bytes; `null` where the platform does not tell. */
  readonly peakMemoryUsage: number | null
  readonly duration: number
  readonly byAction: Record<string, StressActionReport>
  /** By component, the renders that `(render)` steps caused. */
  readonly renders: Record<string, number>
  /** The actions that were still in flight after `settleTimeout`. */
  readonly unsettled: string[]
  /** The actions with a handler that was still running when the test ended. It may yet write to a store. */
  readonly stillRunning: string[]
  /** The signal ended the run. */
  readonly wasStopped: boolean
  readonly failure?: StressFailure
}

/** The state of a run, about ten times a second. */
export interface StressProgress {
  readonly phase: 'running' | 'shrinking'
  /** So far. While shrinking, its failure has the shortest steps found yet. */
  readonly report: StressReport
  /** The heap now, in bytes. */
  readonly memory: number | null
}
