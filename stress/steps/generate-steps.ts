import type { StoreValues } from '../app/store-names.ts'
import { classOf, messageOf, usageError } from '../errors.ts'
import type { Plan } from '../plan.ts'
import { pick, seeded, type Random } from './random.ts'
import { RENDER, WRITE, type StressStep } from './steps.ts'

/** In a mixed run, the share of steps that are writes, and the same again for renders. */
const STORE_STEP_SHARE = 0.1

/** What a run has to draw on, besides its plan. */
export interface StepSources {
  /** States that the app has been in. It may grow during the run. */
  readonly seen: readonly StoreValues[]
  readonly hasSubscribers: boolean
}

/** The steps of a run. They come in groups of up to `concurrency`, whose members may overlap. */
export function* generateSteps(plan: Plan, { seen, hasSubscribers }: StepSources): Generator<StressStep> {
  const forKinds = seeded(plan.seed, 'kinds')
  const forActions = seeded(plan.seed, 'actions')
  const forPayloads = seeded(plan.seed, 'payloads')
  const forGroups = seeded(plan.seed, 'groups')
  const forFaults = seeded(plan.seed, 'faults')
  let leftInGroup = 0

  for (let made = 0; made < plan.count; made++) {
    const kind = pickStoreStep(plan, hasSubscribers, forKinds)
    if (kind) {
      leftInGroup = 0
      yield { action: kind, payload: pick(seen, forKinds) ?? {} }
      continue
    }
    const overlaps = leftInGroup > 0
    leftInGroup = overlaps ? leftInGroup - 1 : Math.floor(forGroups() * plan.concurrency)
    const action = pickAction(plan, forActions)
    const faultSeed = plan.faults.length > 0 && { faultSeed: Math.floor(forFaults() * 2 ** 32) }
    yield { action, payload: makePayload(plan, action, forPayloads), overlaps, ...faultSeed }
  }
}

/** How often an action is picked. */
export function weightOf({ weights }: Plan, action: string): number {
  return Object.hasOwn(weights, action) ? (weights[action] ?? 1) : 1
}

function pickStoreStep({ type }: Plan, hasSubscribers: boolean, random: Random): string | undefined {
  if (type !== 'mixed') return { actions: undefined, 'state-changes': WRITE, renders: RENDER }[type]
  const roll = random()
  if (roll >= 2 * STORE_STEP_SHARE) return undefined
  return roll < STORE_STEP_SHARE && hasSubscribers ? RENDER : WRITE
}

function pickAction(plan: Plan, random: Random): string {
  const actions = Object.keys(plan.actions)
  let roll = random() * actions.reduce((sum, action) => sum + weightOf(plan, action), 0)
  return actions.find((action) => (roll -= weightOf(plan, action)) < 0) ?? actions[0] ?? ''
}

function makePayload(plan: Plan, action: string, random: Random): unknown {
  let payload: unknown
  try {
    payload = plan.actions[action]?.(random)
  } catch (error) {
    throw usageError(`the generator of "${action}" threw: ${messageOf(error)}`, error)
  }
  if (classOf(payload) === 'Promise')
    throw usageError(`the generator of "${action}" is async. It must answer at once.`)
  return payload
}
