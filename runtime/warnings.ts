const given = new WeakMap<object, Set<string>>()

/** Prints a development warning, unless `owner` has printed the same one before. */
export function warnOnce(owner: object, message: string, ...details: unknown[]): void {
  const messages = given.get(owner) ?? new Set()
  if (messages.has(message)) return
  given.set(owner, messages.add(message))
  console.warn(`[actionscope] ${message}`, ...details)
}
