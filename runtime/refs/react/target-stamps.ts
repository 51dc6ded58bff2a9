const stamps = /* @__PURE__ */ new WeakMap<object, number>()
let lastStamp = 0

/** A number that stands for a target, or 0 for none. React may keep it without keeping the target alive. */
export function stampOf(target: object | null): number {
  if (!target) return 0
  if (!stamps.has(target)) stamps.set(target, ++lastStamp)
  return stamps.get(target) as number
}
