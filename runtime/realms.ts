// A realm is one set of built-in classes. Each frame has its own, and so has each test file under Jest, where
// Node's errors and the results of `fetch` and `structuredClone` come from outside. `instanceof` knows only one.

/** The name of the built-in class behind a value that is no object of this realm. */
function foreignClass(value: unknown): string {
  return value instanceof Object ? '' : Object.prototype.toString.call(value).slice(8, -1)
}

/** `instanceof` for a built-in class, which holds for a value of any realm. */
export function isInstance<T>(value: unknown, type: { name: string; prototype: T } & Function): value is T {
  return value instanceof type || foreignClass(value) === type.name
}

/** Whether it is an `Error` or a `DOMException`, of any realm. */
export function isError(value: unknown): value is Error {
  return isInstance(value, Error) || foreignClass(value) === 'DOMException'
}

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'compareDocumentPosition' in value
}

/** An object's prototype. In place of a built-in one of another realm, it gives that of this realm. */
export function prototypeOf(value: object): unknown {
  const prototype = Object.getPrototypeOf(value) as Partial<object> | null
  const name = foreignClass(value)
  const classes = globalThis as unknown as Record<string, { prototype: object } | undefined>
  return (name && prototype?.constructor?.name === name && classes[name]?.prototype) || prototype
}
