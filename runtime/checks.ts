// Checks of arguments, for development. Each call sits behind a bare NODE_ENV test, so that a bundler drops it.
import { editDistance } from './edit-distance.ts'
import { warnOnce } from './errors.ts'

/** `setTimeout` fires at once for anything longer. */
export const MAX_DELAY = 2 ** 31 - 1

type Check = (where: string, what: string, value: unknown) => void

/** Throws the error for a bad argument. `where` names what was called, such as `Store "cart"`. */
export function refuse(where: string, what: string, expected: string, actual: unknown): never {
  throw new TypeError(`${where}: ${what} must be ${expected}, but is ${describe(actual)}.`)
}

export function checkFunction(where: string, what: string, value: unknown): void {
  if (typeof value !== 'function') refuse(where, what, 'a function', value)
}

export function checkNumber(where: string, what: string, value: unknown): void {
  if (typeof value !== 'number' || Number.isNaN(value)) refuse(where, what, 'a number', value)
}

export function checkNotNegative(where: string, what: string, value: unknown): void {
  if (!((value as number) >= 0)) refuse(where, what, '0 or more', value)
}

export function checkDelay(where: string, what: string, value: unknown): void {
  if (typeof value !== 'number' || !(value >= 0 && value <= MAX_DELAY))
    refuse(where, what, `from 0 to ${MAX_DELAY} milliseconds`, value)
}

export function checkObject(where: string, what: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) refuse(where, what, 'an object', value)
}

/** Refuses anything but a delay, or `Infinity` for no limit. */
export function checkTimeout(where: string, what: string, value: unknown): void {
  if (value !== Infinity) checkDelay(where, what, value)
}

export function checkString(where: string, what: string, value: unknown): void {
  if (typeof value !== 'string') refuse(where, what, 'a string', value)
}

export function checkArray(where: string, what: string, value: unknown): void {
  if (!Array.isArray(value)) refuse(where, what, 'an array', value)
}

/** Not by `instanceof`, which fails for a signal of another frame. */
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

/** The checks of options that take any value. */
export function unchecked<Name extends string>(...names: Name[]): Record<Name, Check> {
  return Object.fromEntries<Check>(names.map((name) => [name, () => {}])) as Record<Name, Check>
}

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
  checkObject(where, what, value)
  for (const [name, check] of Object.entries<Check>(checks)) {
    const given = (value as Record<string, unknown>)[name]
    if (given !== undefined) check(where, name, given)
  }
  for (const [name, given] of Object.entries(value as object)) {
    if (given === undefined || Object.hasOwn(checks, name)) continue
    const distance = (known: string): number => editDistance(name.toLowerCase(), known.toLowerCase())
    const [nearest] = Object.keys(checks).sort((a, b) => distance(a) - distance(b))
    const message = `${where}: the unknown option "${name}" in ${what} is ignored.`
    warnOnce(checkOptions, `${message} The nearest known one is "${nearest}".`)
  }
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}
