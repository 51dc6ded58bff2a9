/**
 * Frozen arrays that are known to have no getter and no hole. Freezing has had to look at each of their elements,
 * so an observer need not check them again.
 */
export const plainArrays = /* @__PURE__ */ new WeakSet<object>()
