/** Any value as text, such as `TypeError: x is not a function` for an error. Never throws. */
export function toText(value: unknown): string {
  try {
    return String(value)
  } catch {
    return '[Unreadable]'
  }
}
