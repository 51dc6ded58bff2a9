import { checkFunction, checkObject, refuse } from './checks.ts'
import type { HandlerErrorListener } from './error-reporter.ts'

/** What `new ActionRegister()` and `createActionContext()` take. */
export interface ActionRegisterConfig {
  /** Shown in messages and in the panel. */
  readonly name?: string | undefined
  readonly registry?: RegistryOptions | undefined
}

/** How a register behaves. */
export interface RegistryOptions {
  /** One more than this is refused. 1000 by default; `Infinity` lifts the limit. */
  readonly maxHandlersPerAction?: number | undefined
  /** Another name for `maxHandlersPerAction`. */
  readonly maxHandlers?: number | undefined
  /** Hears of every error of every handler. */
  readonly errorHandler?: HandlerErrorListener | undefined
  /** Changes nothing: a handler that is removed is always released. */
  readonly autoCleanup?: boolean | undefined
}

/** A register's configuration, checked and with its defaults. */
export interface RegisterSettings {
  readonly name: string
  readonly maxHandlers: number
  readonly errorHandler: HandlerErrorListener | undefined
}

/** Fills in the defaults. Throws for a value that cannot work. */
export function toSettings(config: ActionRegisterConfig): RegisterSettings {
  checkObject('Actions', 'the configuration', config)
  const { name = 'ActionRegister', registry = {} } = config
  if (typeof name !== 'string') refuse('Actions', 'name', 'a string', name)
  const where = `Actions of "${name}"`
  checkObject(where, 'registry', registry)
  const { errorHandler } = registry
  const maxHandlers = registry.maxHandlersPerAction ?? registry.maxHandlers ?? 1000
  if (typeof maxHandlers !== 'number' || !(maxHandlers >= 1)) {
    refuse(where, 'maxHandlersPerAction', 'at least 1', maxHandlers)
  }
  if (errorHandler !== undefined) checkFunction(where, 'errorHandler', errorHandler)
  return { name, maxHandlers, errorHandler }
}
