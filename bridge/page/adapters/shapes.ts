// A library may pass anything, so each value is checked before it is used.

/** An action, as Redux defines it. */
export interface Action {
  readonly type: string
  readonly [key: string]: unknown
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

export function isFunction(value: unknown): value is (...args: unknown[]) => unknown {
  return typeof value === 'function'
}

export function isAction(value: unknown): value is Action {
  return isObject(value) && typeof value.type === 'string'
}
