import { usageError } from './errors.ts'
import { STRESS_TYPES, type StressOptions } from './options.ts'
import { MAX_DELAY } from './pacer.ts'

/** `seed`, `count` and `shrink` get their defaults in `toPlan`. */
const DEFAULTS = {
  actions: {},
  weights: {},
  invariants: {},
  faults: [],
  type: 'actions',
  duration: Infinity,
  interval: 0,
  concurrency: 1,
  settleTimeout: 2000,
  failOnError: false,
  allowLostHandlers: false,
} satisfies StressOptions

const OTHER_OPTIONS = ['setup', 'seed', 'count', 'shrink', 'signal', 'onProgress', 'module', 'exportName']

/** Options that have been checked, with their defaults. */
export type Plan = StressOptions & {
  readonly [Name in keyof typeof DEFAULTS | 'seed' | 'count']-?: NonNullable<StressOptions[Name]>
} & { readonly shrink: { readonly attempts: number; readonly milliseconds: number } }

/** Throws, naming the option, if one makes no sense. */
export function toPlan(options: StressOptions): Plan {
  if (typeof options !== 'object' || options === null) throw usageError('the options must be an object.')
  checkKeys('there is', options, [...Object.keys(DEFAULTS), ...OTHER_OPTIONS])
  checkShapes(options)

  const defined = Object.entries(options).filter(([, value]) => value !== undefined)
  const filled = { ...DEFAULTS, ...Object.fromEntries(defined) } as Pick<Plan, keyof typeof DEFAULTS>
  const { actions, weights, invariants, faults, type, duration, interval, concurrency, settleTimeout } =
    filled
  const { count = duration < Infinity ? Infinity : 1000, shrink = {} } = options
  const { seed = Math.floor(Math.random() * 2 ** 32) } = options
  const { attempts = 2000, milliseconds = 30_000 } = shrink

  checkKeys('shrink has', shrink, ['attempts', 'milliseconds'])
  if (!STRESS_TYPES.includes(type)) throw usageError(`type must be one of ${STRESS_TYPES.join(', ')}.`)
  for (const [kind, functions] of Object.entries({ action: actions, invariant: invariants })) {
    for (const [name, given] of Object.entries(functions)) {
      if (typeof given !== 'function') throw usageError(`the ${kind} "${name}" needs a function.`)
    }
  }
  if (count < Infinity || duration === Infinity) checkWhole('count', count, 1)
  checkWhole('concurrency', concurrency, 1)
  checkWhole('seed', seed, Number.MIN_SAFE_INTEGER)
  checkRange('duration', duration, 1, Infinity)
  checkRange('interval', interval, 0, MAX_DELAY)
  checkRange('settleTimeout', settleTimeout, 1, MAX_DELAY)
  checkRange('shrink.attempts', attempts, 0, Infinity)
  checkRange('shrink.milliseconds', milliseconds, 0, Infinity)
  for (const [action, weight] of Object.entries(weights)) {
    if (!Object.hasOwn(actions, action))
      throw usageError(`"${action}" has a weight, but is not among the actions.`)
    checkRange(`the weight of "${action}"`, weight, 0, Number.MAX_SAFE_INTEGER)
  }
  for (const fault of faults) {
    checkKeys('a fault has', fault, ['handler', 'action', 'delay', 'errorRate'])
    const { handler, delay = 0, errorRate = 0 } = fault
    checkRange(`the delay of "${handler}"`, delay, 0, MAX_DELAY)
    checkRange(`the errorRate of "${handler}"`, errorRate, 0, 1)
    if (delay + errorRate === 0) throw usageError(`the fault for "${handler}" needs a delay or an errorRate.`)
  }

  return { ...filled, seed, count, shrink: { attempts, milliseconds } }
}

function checkKeys(owner: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name))
  if (unknown !== undefined) throw usageError(`${owner} no option "${unknown}".`)
}

function checkShapes(options: StressOptions): void {
  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
  const check = (name: keyof StressOptions, shape: string, fits: (value: unknown) => boolean): void => {
    if (options[name] !== undefined && !fits(options[name])) throw usageError(`${name} must be ${shape}.`)
  }
  for (const name of ['setup', 'onProgress'] as const)
    check(name, 'a function', (value) => typeof value === 'function')
  for (const name of ['actions', 'weights', 'invariants'] as const)
    check(name, 'an object, by name', isObject)
  for (const name of ['failOnError', 'allowLostHandlers'] as const)
    check(name, 'true or false', (value) => typeof value === 'boolean')
  check('shrink', '{ attempts, milliseconds }', isObject)
  check(
    'faults',
    'an array of { handler, delay, errorRate }',
    (value) => Array.isArray(value) && value.every(isObject),
  )
  check('signal', 'an AbortSignal', (value) => isObject(value) && 'aborted' in value)
}

function checkRange(name: string, value: unknown, min: number, max: number): void {
  if (typeof value === 'number' && value >= min && value <= max) return
  const isFloorEnough = max > 1 && !(typeof value === 'number' && value > max)
  throw usageError(
    `${name} must be a number ${isFloorEnough ? `of at least ${min}` : `from ${min} to ${max}`}, but is ${String(value)}.`,
  )
}

function checkWhole(name: string, value: unknown, min: number): void {
  if (Number.isSafeInteger(value) && Number(value) >= min) return
  throw usageError(
    `${name} must be a whole number${min > 0 ? ` of at least ${min}` : ''}, but is ${String(value)}.`,
  )
}
