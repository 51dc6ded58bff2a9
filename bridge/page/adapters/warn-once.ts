const warned = new Set<string>()

/** For a call that makes no sense. Each message is printed once. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return
  warned.add(message)
  console.warn(`Actionscope: ${message}`)
}
