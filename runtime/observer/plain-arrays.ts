/**
 * Frozen arrays that are known to have no getter and no hole. Freezing has had to look at each of their elements,
 * which spares an observer doing so again before it may read them.
 */
export const plainArrays = /* @__PURE__ */ new WeakSet<object>()
