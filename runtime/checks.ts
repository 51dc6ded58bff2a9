// Checks of arguments, for development. Each call sits behind a bare NODE_ENV test, so that a bundler drops it.
import { editDistance } from './edit-distance.ts'
import { warnOnce } from './warnings.ts'

/** `setTimeout` fires at once for anything longer. */
export const MAX_DELAY = 2 ** 31 - 1

type Check = (where: string, what: string, value: unknown) => void

/** Throws the error for a bad argument. `where` names the context, and the action if there is one. */
export function refuse(where: string, what: string, expected: string, actual: unknown): never {
  throw new TypeError(`${where}: ${what} must be ${expected}, but is ${describe(actual)}.`)
}

/** Refuses anything but a function. */
export function checkFunction(where: string, what: string, value: unknown): void {
  if (typeof value !== 'function') refuse(where, what, 'a function', value)
}

/** Refuses anything but a number that can be ordered. */
export function checkNumber(where: string, what: string, value: unknown): void {
  if (typeof value !== 'number' || Number.isNaN(value)) refuse(where, what, 'a number', value)
}

/** Refuses a value that is below zero, or is no number. */
export function checkNotNegative(where: string, what: string, value: unknown): void {
  if (!((value as number) >= 0)) refuse(where, what, '0 or more', value)
}

/** Refuses anything but a time that a timer can wait. */
export function checkDelay(where: string, what: string, value: unknown): void {
  if (typeof value !== 'number' || !(value >= 0 && value <= MAX_DELAY)) {
    refuse(where, what, `from 0 to ${MAX_DELAY} milliseconds`, value)
  }
}

/** Refuses anything but an object. */
export function checkObject(where: string, what: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) refuse(where, what, 'an object', value)
}

/** Refuses anything but a delay, or `Infinity` for no limit. */
export function checkTimeout(where: string, what: string, value: unknown): void {
  if (value !== Infinity) checkDelay(where, what, value)
}

/** Refuses anything but a string. */
export function checkString(where: string, what: string, value: unknown): void {
  if (typeof value !== 'string') refuse(where, what, 'a string', value)
}

/** Refuses anything but an array. */
export function checkArray(where: string, what: string, value: unknown): void {
  if (!Array.isArray(value)) refuse(where, what, 'an array', value)
}

/** Refuses anything but an `AbortSignal`. Not by `instanceof`, which fails for one of another frame. */
export function checkSignal(where: string, what: string, value: unknown): void {
  const signal = value as Partial<AbortSignal> | null
  if (typeof signal?.addEventListener !== 'function') refuse(where, what, 'an AbortSignal', value)
}

/** Makes a check for a whole number from `least` on. */
export function checkCount(least: number, allowsInfinity = false): Check {
  return (where, what, value) => {
    const isWhole = Number.isInteger(value) || (allowsInfinity && value === Infinity)
    if (!isWhole || (value as number) < least) refuse(where, what, `at least ${least}, and whole`, value)
  }
}

/** The check of an option that takes any value. */
export function acceptAny(): void {}

/**
 * Refuses anything but an object whose options, where they are set, pass their checks, and warns of an option
 * that has no check. The type argument makes the compiler ask for a check of every option.
 */
export function checkOptions<Options>(
  where: string,
  what: string,
  value: unknown,
  checks: Record<keyof Options, Check>,
): void {
  checkFields(where, what, value, checks)
  for (const [name, given] of Object.entries(value as object)) {
    if (given === undefined || Object.hasOwn(checks, name)) continue
    const distance = (known: string): number => editDistance(name.toLowerCase(), known.toLowerCase())
    const [nearest] = Object.keys(checks).sort((a, b) => distance(a) - distance(b))
    const message = `${where}: the unknown option "${name}" in ${what} is ignored.`
    warnOnce(checkOptions, `${message} The nearest known one is "${nearest}".`)
  }
}

/** Refuses anything but an object whose fields, where they are set, pass their checks. */
function checkFields(where: string, what: string, value: unknown, checks: Record<string, Check>): void {
  checkObject(where, what, value)
  for (const [field, check] of Object.entries(checks)) {
    const given = (value as Record<string, unknown>)[field]
    if (given !== undefined) check(where, field, given)
  }
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}
