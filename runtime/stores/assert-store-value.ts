/** Returns the value, or throws an error that names the store if it is `undefined`. `null` passes. */
export function assertStoreValue<T>(value: T | undefined, storeName: string): T {
  if (value === undefined) throw new Error(`Store "${storeName}" has no value: it is undefined.`)
  return value
}
