import { usageError } from './errors.ts'
import type { StressOptions } from './options.ts'

/** The scenarios that the app has declared, by name. A module that is reloaded replaces its own. */
export const scenarios = /* @__PURE__ */ new Map<string, StressOptions>()

/** Told when a scenario is declared. */
export const scenarioListeners = /* @__PURE__ */ new Set<() => void>()

/** Its options are checked only when it runs. */
export function declareScenario(name: string, options: StressOptions): void {
  if (typeof name !== 'string' || name === '') throw usageError('a scenario needs a name.')
  if (typeof options !== 'object' || options === null)
    throw usageError(`the scenario "${name}" needs options.`)
  scenarios.set(name, options)
  for (const listener of scenarioListeners) listener()
}
