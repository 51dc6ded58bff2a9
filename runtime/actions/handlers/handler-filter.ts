import { checkArray, checkOptions, checkFunction, checkNumber } from '../../checks.ts'
import { describeHandler, type HandlerInfo, type Registration } from './registration.ts'

/** Chooses the handlers of one dispatch. A handler runs if it meets every test that is given. */
export interface HandlerFilter {
  readonly handlerIds?: readonly string[] | undefined
  readonly excludeHandlerIds?: readonly string[] | undefined
  /** Both bounds are inclusive. */
  readonly priority?: { readonly min?: number | undefined; readonly max?: number | undefined } | undefined
  readonly custom?: ((handler: HandlerInfo) => boolean) | undefined
}

/** Whether the filter lets the handler run. */
export function admits(filter: HandlerFilter, registration: Registration): boolean {
  const { id, priority } = registration
  const { min = -Infinity, max = Infinity } = filter.priority ?? {}
  if (priority < min || priority > max || filter.excludeHandlerIds?.includes(id)) return false
  if (filter.handlerIds && !filter.handlerIds.includes(id)) return false
  return !filter.custom || filter.custom(describeHandler(registration))
}

/** Throws for a value that cannot work. */
export function checkFilter(where: string, what: string, filter: unknown): void {
  checkOptions<HandlerFilter>(where, what, filter, {
    handlerIds: checkArray,
    excludeHandlerIds: checkArray,
    priority: (...args) => checkOptions(...args, { min: checkNumber, max: checkNumber }),
    custom: checkFunction,
  })
}
