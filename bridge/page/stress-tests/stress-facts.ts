import {
  isStoreStep,
  scenarios,
  type StoreValues,
  type StressFailure,
  type StressOptions,
  type StressReport,
} from '../../../stress/internal.ts'
import {
  STRESS_NUMBERS,
  type FailureFacts,
  type Recipe,
  type ScenarioFacts,
  type StressFigures,
} from '../../protocol/stress-messages.ts'
import { REDACTED } from '../../values/redaction.ts'
import type { Capture } from '../history/capture.ts'

/** How much of a failure that would not shrink is sent to the panel. The page keeps all of it, to replay. */
const MAX_STEPS = 500
const MAX_STEP_BYTES = 2_000_000
/** A starting value that is larger would bury the test that it is printed in. */
const MAX_STORE_BYTES = 20_000

/** Stands for a redacted store's value. It has no literal, so no test is written with it. */
const SECRET = Symbol('redacted')

/** The scenarios that the app has declared. Their options have not been checked yet, and may be anything. */
export function describeScenarios(capture: Capture): ScenarioFacts[] {
  return Array.from(scenarios, ([name, options]) => ({
    name,
    hasSetup: options.setup !== undefined,
    actions: Object.keys(options.actions ?? {}),
    invariants: Object.keys(options.invariants ?? {}),
    faults: Array.from(options.faults ?? [], (fault) => capture.text(fault?.handler)),
    type: options.type ?? 'actions',
    failOnError: Boolean(options.failOnError),
    allowLostHandlers: Boolean(options.allowLostHandlers),
    numbers: Object.fromEntries(
      STRESS_NUMBERS.filter((key) => options[key] !== undefined).map((key) => [
        key,
        capture.text(options[key]),
      ]),
    ),
  }))
}

/** Names are the app's own, so they travel as data and never as keys. */
export function describeFigures({ byAction, renders, ...report }: StressReport): StressFigures {
  const { failure: _failure, unsettled: _unsettled, wasStopped: _wasStopped, ...figures } = report
  return {
    ...figures,
    byAction: Object.entries(byAction).map(([action, counts]) => ({ action, ...counts })),
    renders: Object.entries(renders).map(([component, count]) => ({ component, renders: count })),
  }
}

/** With no recipe the failure is still shrinking, and its steps are only counted. */
export function describeFailure(
  { steps, ...failure }: StressFailure,
  capture: Capture,
  recipe?: Recipe,
): FailureFacts {
  const described: FailureFacts['steps'] = []
  let bytes = 0
  for (const step of recipe ? steps.slice(0, MAX_STEPS) : []) {
    if (bytes > MAX_STEP_BYTES) break
    const payload = capture.value(
      isStoreStep(step.action) ? withoutSecrets(step.payload as StoreValues, capture) : step.payload,
    )
    bytes += payload.encoding.bytes
    described.push({ ...step, payload: payload.value })
  }
  const error = failure.error && describeError(failure.error, capture)
  return { ...failure, error, steps: described, length: steps.length, recipe }
}

/** Only the text of an error is kept. The rule sees it as it would a thrown string, and as an error's `message`. */
export function describeError(message: string, capture: Capture): string {
  return ['', 'message'].some((key) => capture.redact?.(key, message)) ? REDACTED.text : capture.text(message)
}

/** What a generated test needs besides the steps. */
export function describeRecipe(
  scenario: string | undefined,
  { setup, module, exportName, failOnError, allowLostHandlers, faults = [] }: StressOptions,
  start: StoreValues,
  capture: Capture,
): Recipe {
  const isImportable = setup !== undefined && module !== undefined
  return {
    url: typeof location === 'undefined' ? '/' : location.href,
    scenario,
    origin: isImportable
      ? { module: capture.text(module), exportName: capture.optionalText(exportName) }
      : undefined,
    failOnError: Boolean(failOnError),
    allowLostHandlers,
    faults: [...faults],
    stores: Object.entries(withoutSecrets(start, capture)).map(([name, held]) => {
      const { value, bytes } = capture.value(held).encoding
      return { name, value: bytes > MAX_STORE_BYTES ? undefined : value }
    }),
  }
}

/** The rule knows a store by its own name, to which a test may have added `Context.` and `#2`. */
function withoutSecrets(values: StoreValues, { redact }: Capture): StoreValues {
  const isSecret = (name: string, held: unknown): boolean =>
    [name, name.replace(/#\d+$/, '')].some((whole) =>
      whole.split('.').some((_, from, parts) => redact?.(parts.slice(from).join('.'), held)),
    )
  return Object.fromEntries(
    Object.entries(values).map(([name, held]) => [name, isSecret(name, held) ? SECRET : held]),
  )
}
