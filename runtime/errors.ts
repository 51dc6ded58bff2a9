import { isError } from './realms.ts'

/** What was thrown if it is an error, or else an error that has it as its cause. `who` names the thrower. */
export function toError(thrown: unknown, who = 'A handler'): Error {
  if (isError(thrown)) return thrown
  const message = typeof thrown === 'string' ? thrown : `${who} threw a value that is not an Error.`
  return new Error(message, { cause: thrown })
}

/** Runs code of the app whose error has nowhere to go, and must not change the outcome. */
export function catchAndLog(where: string, what: string, run: () => void): void {
  try {
    run()
  } catch (error) {
    logThrown(where, what, error)
  }
}

export function logThrown(where: string, what: string, error: unknown): void {
  console.error(`[actionscope] ${where}: ${what} threw.`, error)
}

const given = /* @__PURE__ */ new WeakMap<object, Set<string>>()

/** Prints a development warning, unless `owner` has printed the same one before. */
export function warnOnce(owner: object, message: string, ...details: unknown[]): void {
  const messages = given.get(owner) ?? new Set()
  if (messages.has(message)) return
  given.set(owner, messages.add(message))
  console.warn(`[actionscope] ${message}`, ...details)
}
