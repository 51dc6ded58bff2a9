/** The name of the built-in class behind a value. Unlike `instanceof`, it holds for a value of another realm. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}
