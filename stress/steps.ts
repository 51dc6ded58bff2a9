import { misuse } from './errors.ts'

/** One thing that a test did. Users keep these in their own tests, so no field may change its meaning. */
export interface StressStep {
  /** An action, or `(write)` or `(render)`, whose payload has a value for each store. */
  readonly action: string
  readonly payload?: unknown
  /** It began while the step before was still in flight. */
  readonly overlaps?: boolean
  /** Decides which faults strike it. */
  readonly faultSeed?: number
}

/** The `action` of a step that writes to the stores, and dispatches nothing. */
export const WRITE = '(write)'
/** The same for one that then waits for React. */
export const RENDER = '(render)'

/** Whether a step's `action` is one of those two. */
export function isStoreStep(action: string): boolean {
  return action === WRITE || action === RENDER
}

/** The actions that these steps dispatch, each once. Throws if they are no steps. */
export function actionsOf(steps: readonly StressStep[]): string[] {
  const isList: boolean = Array.isArray(steps)
  if (!isList || steps.some((step) => typeof step?.action !== 'string'))
    throw misuse('the steps must be an array of { action, payload }.')
  return [...new Set(steps.map(({ action }) => action))].filter((action) => !isStoreStep(action))
}
