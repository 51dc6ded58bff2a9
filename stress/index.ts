import { aliveSubjects } from '../runtime/observer/hub.ts'
import { Engine, type LiveSource } from './engine.ts'
import type { StressOptions } from './options.ts'
import type { StressReport } from './report.ts'
import { declareScenario } from './scenarios.ts'
import type { StressStep } from './steps.ts'
import { liveAppOf } from './target.ts'

export type { StressApp, StressFault, StressOptions, StressType } from './options.ts'
export type { StressActionReport, StressFailure, StressProgress, StressReport } from './report.ts'
export type { StressStep } from './steps.ts'

const live: LiveSource = { app: () => liveAppOf(aliveSubjects()) }

/**
 * Makes random steps until an invariant breaks, then shrinks them to a shortest sequence that breaks it. A failure is
 * in the report; it rejects for options that make no sense, or if `setup`, `teardown` or `onProgress` throws.
 */
export async function runStressTest<Values = Record<string, unknown>>(
  options: StressOptions<Values>,
): Promise<StressReport> {
  return new Engine(options as StressOptions, live).run()
}

/** Makes exactly these steps, with the options' app, invariants and faults. */
export async function replayStressTest<Values = Record<string, unknown>>(
  options: StressOptions<Values>,
  steps: readonly StressStep[],
): Promise<StressReport> {
  return new Engine(options as StressOptions, live).replay(steps)
}

/** Offers a test in the panel's Stress view, and returns its options. In a production build it does nothing else. */
export function defineStressScenario<Values = Record<string, unknown>>(
  name: string,
  options: StressOptions<Values>,
): StressOptions<Values> {
  if (process.env.NODE_ENV !== 'production') declareScenario(name, options as StressOptions)
  return options
}
