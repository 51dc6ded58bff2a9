/** `setTimeout` fires at once for anything longer. */
const MAX_DELAY = 2 ** 31 - 1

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

/** How messages name an action. */
export function nameAction(context: string, action: string): string {
  return `Action "${action}" of "${context}"`
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}
