import { checkDelay, checkFunction, checkNumber, checkObject, refuse } from './checks.ts'

/** When and how a handler runs. */
export interface HandlerConfig<Payload = unknown> {
  /** Higher runs first, and equals in the order of registration. 0 by default. */
  readonly priority?: number | undefined
  /** Unique within the action. By default it is made from the function's name. */
  readonly id?: string | undefined
  /** Takes the place of a handler with the same id, which otherwise stays. */
  readonly replaceExisting?: boolean | undefined
  /** `false` lets the next handler start before this one's promise settles. The dispatch still waits. */
  readonly blocking?: boolean | undefined
  /** Removes the handler as it starts its first run. */
  readonly once?: boolean | undefined
  /** Skips the handler unless this holds for the payload as earlier handlers left it. */
  readonly condition?: ((payload: Payload) => boolean) | undefined
  /** Runs only the last of a burst, after this many quiet milliseconds. Later handlers do not wait. */
  readonly debounce?: number | undefined
  /** Runs the first of a burst, then skips the handler for this many milliseconds. */
  readonly throttle?: number | undefined
  /** Labels that `getHandlers` gives back. */
  readonly tags?: readonly string[] | undefined
}

/** Throws for a value that cannot work. */
export function checkHandlerConfig(where: string, config: HandlerConfig<never>): void {
  checkObject(where, "the handler's configuration", config)
  const { priority, id, condition, debounce, throttle, tags } = config
  if (priority !== undefined) checkNumber(where, 'priority', priority)
  if (id !== undefined && typeof id !== 'string') refuse(where, 'id', 'a string', id)
  if (condition !== undefined) checkFunction(where, 'condition', condition)
  if (debounce !== undefined) checkDelay(where, 'debounce', debounce)
  if (throttle !== undefined) checkDelay(where, 'throttle', throttle)
  if (tags !== undefined && !Array.isArray(tags)) refuse(where, 'tags', 'an array', tags)
}
