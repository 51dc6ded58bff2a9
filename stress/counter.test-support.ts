import { ActionRegister, createStore, type Store } from 'actionscope/core'

export const nothing = (): undefined => undefined

/** An app whose `add` counts, with these handlers besides. */
export function counter(
  // oxlint-disable-next-line typescript/no-explicit-any -- Each test has payloads of its own.
  handlers: Record<string, (payload: any, controller: any) => unknown> = {},
  name = 'Counter',
): { register: ActionRegister<Record<string, unknown>>; stores: { count: Store<number> } } {
  const count = createStore('count', 0)
  const register = new ActionRegister<Record<string, unknown>>({ name })
  for (const [action, handler] of Object.entries({ add: () => count.update((n) => n + 1), ...handlers })) {
    register.register(action, handler, { id: action })
  }
  return { register, stores: { count } }
}

/** A promise, and the function that resolves it. */
export function deferred<Value = void>(): { promise: Promise<Value>; resolve: (value: Value) => void } {
  let resolve: (value: Value) => void = nothing
  const promise = new Promise<Value>((own) => (resolve = own))
  return { promise, resolve }
}
