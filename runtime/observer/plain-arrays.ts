/** A longer array may be a sparse one, which would take very long to check. */
const MAX_LENGTH = 1_000_000

/** Frozen arrays that are known to have no getter. The stores and an observer share it, so each is checked once. */
export const plainArrays = /* @__PURE__ */ new WeakSet<object>()

/** Whether it is a frozen array that can be read without running any of the app's getters. */
export function isPlainArray(value: object): value is readonly unknown[] {
  if (plainArrays.has(value)) return true
  if (!Array.isArray(value) || Object.getPrototypeOf(value) !== Array.prototype) return false
  if (!Object.isFrozen(value) || Object.hasOwn(value, Symbol.isConcatSpreadable) || value.length > MAX_LENGTH)
    return false
  for (let index = value.length; index-- > 0;) if (hasGetter(value, index)) return false
  plainArrays.add(value)
  return true
}

/** It makes no descriptor, and so takes a third of the time of `getOwnPropertyDescriptor`. */
export function hasGetter(array: readonly unknown[], index: number): boolean {
  const legacy = Object.prototype as { __lookupGetter__(this: unknown, key: number): unknown }
  return legacy.__lookupGetter__.call(array, index) !== undefined
}
