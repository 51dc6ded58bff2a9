// For development: which stores a component may still show as the server rendered them.
let hydrating = /* @__PURE__ */ new WeakSet<object>()

/** Notes that a render has read what the server rendered of a store. */
export function startHydration(store: object): void {
  hydrating.add(store)
}

/** For a reader's first effect. React runs the commit's other effects, then renders with the present values. */
export function endHydration(): void {
  queueMicrotask(() => (hydrating = new WeakSet()))
}

/** Whether an effect that runs now may hold the server's value of the store. */
export function isHydrating(store: object): boolean {
  return hydrating.has(store)
}
