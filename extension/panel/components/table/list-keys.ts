/** Where a key press moves to in a list, or `undefined` if it is no such key. `index` is -1 before any move. */
export function indexAfterKey(key: string, index: number, count: number, page: number): number | undefined {
  const steps: Partial<Record<string, number>> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -Infinity,
    End: Infinity,
  }
  const step = Object.hasOwn(steps, key) ? steps[key] : undefined
  if (step === undefined || count === 0) return undefined
  const from = index < 0 && step < 0 ? count : index
  return Math.max(0, Math.min(count - 1, from + step))
}
