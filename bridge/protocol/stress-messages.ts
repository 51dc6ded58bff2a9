import * as v from 'valibot'
import { count, milliseconds, value } from './fields.ts'

/** The most that a panel may ask of one stress test. */
export const STRESS_BOUNDS = { count: 1_000_000, duration: 3_600_000, interval: 60_000, concurrency: 1000 }

/** The engine has this list too, since neither imports the other. */
export const STRESS_TYPES = ['actions', 'state-changes', 'renders', 'mixed'] as const

/** The options that are numbers, and that a panel shows. */
export const STRESS_NUMBERS = ['count', 'duration', 'interval', 'concurrency', 'seed'] as const

const figure = v.pipe(v.number(), v.finite())

const within = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(figure, v.minValue(min), v.maxValue(max))

const faultSchema = v.object({
  handler: v.string(),
  action: v.optional(v.string()),
  delay: v.optional(milliseconds),
  errorRate: v.optional(within(0, 1)),
})

/** What is left out is as the scenario has it, or else the engine's default. */
const settingsSchema = v.object({
  type: v.optional(v.picklist(STRESS_TYPES)),
  count: v.optional(within(1, STRESS_BOUNDS.count)),
  duration: v.optional(within(1, STRESS_BOUNDS.duration)),
  interval: v.optional(within(0, STRESS_BOUNDS.interval)),
  concurrency: v.optional(within(1, STRESS_BOUNDS.concurrency)),
  seed: v.optional(figure),
  failOnError: v.optional(v.boolean()),
  allowLostHandlers: v.optional(v.boolean()),
})

/** What a panel can ask of the page's stress tests. */
export const stressCommands = [
  v.object({
    name: v.literal('start-stress'),
    /** A scenario's name, or actions with the payloads to draw from. */
    source: v.union([
      v.string(),
      v.array(
        v.object({ register: count, action: v.string(), payloads: v.pipe(v.array(value), v.minLength(1)) }),
      ),
    ]),
    settings: settingsSchema,
    /** Besides the scenario's own. */
    faults: v.array(faultSchema),
  }),
  v.object({ name: v.literal('stop-stress') }),
  /** Makes the steps of the last failure again, with the recorder on. */
  v.object({ name: v.literal('replay-stress') }),
] as const

/** A scenario that the app has declared. The page checks its numbers only when it runs. */
export const scenarioSchema = v.object({
  name: v.string(),
  hasSetup: v.boolean(),
  actions: v.array(v.string()),
  invariants: v.array(v.string()),
  /** The ids of the handlers that its own faults apply to. */
  faults: v.array(v.string()),
  type: v.fallback(v.picklist(STRESS_TYPES), 'actions'),
  failOnError: v.boolean(),
  allowLostHandlers: v.optional(v.boolean()),
  numbers: v.record(v.picklist(STRESS_NUMBERS), v.string()),
})

const figuresSchema = v.object({
  seed: figure,
  totalActions: count,
  successfulActions: count,
  failedActions: count,
  abortedActions: count,
  /** Package 0.1.0 sends none of these three. */
  lostActions: v.optional(count),
  unhandledActions: v.optional(count),
  stillRunning: v.optional(v.array(v.string())),
  averageResponseTime: milliseconds,
  latency: v.object({ p50: milliseconds, p95: milliseconds, p99: milliseconds }),
  peakMemoryUsage: v.nullable(count),
  duration: milliseconds,
  byAction: v.array(
    v.object({
      action: v.string(),
      total: count,
      failed: count,
      averageResponseTime: milliseconds,
      longest: milliseconds,
    }),
  ),
  renders: v.array(v.object({ component: v.string(), renders: count })),
})

/** All that a test needs to make a failure's steps again. */
const recipeSchema = v.object({
  url: v.string(),
  scenario: v.optional(v.string()),
  /** Set for a scenario that has a `setup` and names its module. */
  origin: v.optional(v.object({ module: v.string(), exportName: v.optional(v.string()) })),
  failOnError: v.boolean(),
  allowLostHandlers: v.optional(v.boolean()),
  faults: v.array(faultSchema),
  /** What the live stores that the run touched held when it began. One that is too large has no value. */
  stores: v.array(v.object({ name: v.string(), value: v.optional(value) })),
})

const failureSchema = v.object({
  invariant: v.string(),
  error: v.optional(v.string()),
  /** The first of its `length` steps: none while it is shrinking, and no more than fit a message. */
  steps: v.array(
    v.object({
      action: v.string(),
      payload: value,
      overlaps: v.optional(v.boolean()),
      faultSeed: v.optional(count),
    }),
  ),
  length: count,
  originalSteps: count,
  isMinimal: v.boolean(),
  reproduces: v.optional(v.boolean()),
  recipe: v.optional(recipeSchema),
})

/** The whole state of a panel's latest run. */
export const stressStatusSchema = v.object({
  /** Rises with each run. */
  run: count,
  state: v.picklist(['running', 'shrinking', 'finished', 'stopped']),
  /** From 0 to 1. */
  progress: within(0, 1),
  figures: v.optional(figuresSchema),
  /** The heap now, in bytes. */
  memory: v.nullable(count),
  failure: v.optional(failureSchema),
  replay: v.optional(v.picklist(['running', 'broke', 'held'])),
  /** Why the run or the replay could not be made. */
  error: v.optional(v.string()),
})

/** How a run is going. */
export type StressStatus = v.InferOutput<typeof stressStatusSchema>

/** A run's counts and times. */
export type StressFigures = v.InferOutput<typeof figuresSchema>

/** What broke, with its payloads described. */
export type FailureFacts = v.InferOutput<typeof failureSchema>

/** What a copied test is written from. */
export type Recipe = v.InferOutput<typeof recipeSchema>

/** A scenario, without its functions. */
export type ScenarioFacts = v.InferOutput<typeof scenarioSchema>
