const sources = new WeakMap<object, () => unknown>()

/** Tells the observer which function of the app a wrapper stands for, and names the wrapper's handler. */
export function describeWrapper(wrapper: object, name: string | undefined, source: () => unknown): void {
  Object.defineProperty(wrapper, 'name', { value: name })
  sources.set(wrapper, source)
}

/** The function that the app wrote, through any number of wrappers. */
export function sourceOf(handler: object): unknown {
  const source = sources.get(handler)?.()
  return source ? sourceOf(source) : handler
}
