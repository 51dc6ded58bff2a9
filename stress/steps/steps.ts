import { classOf, usageError } from '../errors.ts'

/** One thing that a test did. Users keep these in their own tests, so no field may change its meaning. */
export interface StressStep {
  /** An action, or `(write)` or `(render)`, whose payload has a value for each store. */
  readonly action: string
  readonly payload?: unknown
  /** It began while the step before was still in flight. */
  readonly overlaps?: boolean
  /** Decides which faults apply to it. */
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
    throw usageError('the steps must be an array of { action, payload }.')
  return [...new Set(steps.map(({ action }) => action))].filter((action) => !isStoreStep(action))
}

/** A handler may change its payload, and a step must stay as it was. What is not plain data is shared. */
export function copyPayload(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (copies.has(value)) return copies.get(value)
  const keep = <Copy>(copy: Copy): Copy => {
    copies.set(value, copy)
    return copy
  }

  // An instance of the app's own class has a constructor of another name.
  const name = classOf(value)
  switch (Reflect.getPrototypeOf(value)?.constructor?.name === name && name) {
    case 'Date':
      return keep(new Date(value as Date))
    case 'Map': {
      const map = keep(new Map<unknown, unknown>())
      for (const [key, item] of value as Map<unknown, unknown>) map.set(key, copyPayload(item, copies))
      return map
    }
    case 'Set': {
      const set = keep(new Set<unknown>())
      for (const item of value as Set<unknown>) set.add(copyPayload(item, copies))
      return set
    }
    case 'Array':
    case 'Object': {
      const copy = keep(Array.isArray(value) ? value.slice() : { ...value })
      for (const [key, item] of Object.entries(copy))
        Reflect.defineProperty(copy, key, { value: copyPayload(item, copies) })
      return copy
    }
    default:
      return value
  }
}
