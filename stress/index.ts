import { aliveSubjects } from '../runtime/observer/hub.ts'
import { liveAppOf } from './app/target.ts'
import type { StressOptions } from './options.ts'
import type { StressReport } from './report.ts'
import { Engine, type LiveSource } from './run/engine.ts'
import { declareScenario } from './scenarios.ts'
import type { StressStep } from './steps/steps.ts'

export type { StressApp, StressFault, StressOptions, StressType } from './options.ts'
export type { StressActionReport, StressFailure, StressProgress, StressReport } from './report.ts'
export type { StressStep } from './steps/steps.ts'

const live: LiveSource = { app: () => liveAppOf(aliveSubjects()) }

/**
 * Makes random steps until an invariant breaks, then shrinks them to a shortest sequence that breaks it. A failure is
 * in the report; it rejects for options that make no sense, or if `setup`, `teardown` or `onProgress` throws.
 *
 * @example
 * const { failure } = await runStressTest({
 *   setup: createShop,
 *   actions: { buy: (random) => Math.ceil(random() * 3) },
 *   invariants: { 'stock is never negative': ({ stock }) => stock >= 0 },
 * })
 */
export async function runStressTest<Values = Record<string, unknown>>(
  options: StressOptions<Values>,
): Promise<StressReport> {
  return new Engine(options as StressOptions, live).run()
}

/**
 * Makes exactly these steps, with the options' app, invariants and faults.
 *
 * @example
 * const { failure } = await replayStressTest(shop, [{ action: 'buy', payload: 3 }])
 */
export async function replayStressTest<Values = Record<string, unknown>>(
  options: StressOptions<Values>,
  steps: readonly StressStep[],
): Promise<StressReport> {
  return new Engine(options as StressOptions, live).replay(steps)
}

/**
 * Offers a test in the panel's Stress view, and returns its options. In a production build it does nothing else.
 *
 * @example
 * export const shop = defineStressScenario('Shop', { actions: { buy: () => 1 }, failOnError: true })
 */
export function defineStressScenario<Values = Record<string, unknown>>(
  name: string,
  options: StressOptions<Values>,
): StressOptions<Values> {
  if (process.env.NODE_ENV !== 'production') declareScenario(name, options as StressOptions)
  return options
}
