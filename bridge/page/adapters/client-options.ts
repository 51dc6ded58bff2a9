import { isAction, isFunction, isObject, type Action } from './shapes.ts'
import { warnOnce } from './warn-once.ts'

/** Stands for what a sanitizer threw on, which may be a secret. */
const NOT_SANITIZED = '[hidden: the sanitizer threw]'

/** The options by which an app names a store, and hides its secrets and its noise. No method throws. */
export class ClientOptions {
  readonly name: string | undefined
  readonly sanitizesState: boolean
  readonly #options: Record<string, unknown>
  #count = 0

  constructor(options: unknown) {
    if (options !== undefined && !isObject(options)) warnOnce('options that are not an object were ignored.')
    this.#options = isObject(options) ? { ...options } : {}
    const { name, stateSanitizer } = this.#options
    this.name = typeof name === 'string' && name !== '' ? name : undefined
    this.sanitizesState = typeof stateSanitizer === 'function'
  }

  /** Whether the lists and the `predicate` let an action be recorded. */
  allows(action: Action, state: unknown): boolean {
    const options = this.#options
    const { predicate } = options
    const allowed = options.actionsAllowlist ?? options.actionsWhitelist
    const denied = options.actionsDenylist ?? options.actionsBlacklist
    try {
      if (isFunction(predicate) && !predicate(state, action)) return false
      return (matches(allowed, action) ?? true) && !matches(denied, action)
    } catch {
      warnOnce('an action was left out, because the predicate threw or a list has a bad pattern.')
      return false
    }
  }

  /** Gives the very same action if there is nothing to hide. */
  sanitizeAction(action: Action): Action {
    const result = this.#sanitize('actionSanitizer', action, ++this.#count)
    return isAction(result) ? result : { type: action.type, payload: result }
  }

  sanitizeState(state: unknown): unknown {
    return this.#sanitize('stateSanitizer', state, this.#count)
  }

  #sanitize(option: string, value: unknown, index: number): unknown {
    const sanitizer = this.#options[option]
    if (!isFunction(sanitizer) || value === undefined) return value
    try {
      return sanitizer(value, index)
    } catch {
      warnOnce(`the ${option} threw, so the value is hidden.`)
      return NOT_SANITIZED
    }
  }
}

/** A list is a pattern, or an array of them. An empty one says nothing. */
function matches(list: unknown, { type }: Action): boolean | undefined {
  const patterns = [list].flat().filter(Boolean) as (string | RegExp)[]
  return patterns.length === 0 ? undefined : patterns.some((pattern) => type.search(pattern) >= 0)
}
