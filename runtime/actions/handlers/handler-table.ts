import { onAbort } from '../dispatch/abort.ts'
import type { ActionHandler } from '../dispatch/controller.ts'
import { release } from '../dispatch/gate.ts'
import type { RegisterState } from '../register-state.ts'
import type { HandlerConfig } from './handler-config.ts'
import { createRegistration, type Registration } from './registration.ts'

const NONE: readonly Registration[] = []

/** The handlers of an action, in running order. */
export function handlersOf(host: RegisterState, action: string): readonly Registration[] {
  return host.handlers.get(action) ?? NONE
}

/** The handlers of every action. */
export function allHandlers(host: RegisterState): Registration[] {
  return [...host.handlers.values()].flat()
}

/** The action's handler that has this id. */
export function findHandler(host: RegisterState, action: string, id: string): Registration | undefined {
  return handlersOf(host, action).find((registration) => registration.id === id)
}

/** Gives `undefined` if the id is taken, the action is full or the handler's signal is aborted. */
export function addHandler(
  host: RegisterState,
  action: string,
  handler: ActionHandler,
  config: HandlerConfig,
): Registration | undefined {
  const { signal } = config
  if (signal?.aborted) return undefined
  const added = createRegistration(action, config.id ?? newId(host, action, handler), handler, config)
  const namesake = findHandler(host, action, added.id)
  if (namesake ? !config.replaceExisting : handlersOf(host, action).length >= host.settings.maxHandlers) {
    if (process.env.NODE_ENV !== 'production')
      host.probe?.handlerRefused(added, namesake ? 'duplicate-id' : 'limit')
    return undefined
  }
  removeHandler(host, namesake)

  const list = [...handlersOf(host, action)]
  list.splice(list.findLastIndex(({ priority }) => priority >= added.priority) + 1, 0, added)
  host.handlers.set(action, list)
  if (process.env.NODE_ENV !== 'production') host.probe?.handlerAdded(added)
  if (signal) added.stopListening = onAbort(signal, () => removeHandler(host, added))
  return added
}

/** Tells whether there was anything to remove. */
export function removeHandler(host: RegisterState, registration: Registration | undefined): boolean {
  if (!registration || registration.isRemoved) return false
  const { action } = registration
  registration.isRemoved = true
  const rest = handlersOf(host, action).filter((other) => other !== registration)
  if (rest.length > 0) host.handlers.set(action, rest)
  else host.handlers.delete(action)
  if (process.env.NODE_ENV !== 'production') host.probe?.handlerRemoved(registration)
  registration.stopListening?.()
  release(registration.gate)?.drop('removed')
  return true
}

function newId(host: RegisterState, action: string, handler: ActionHandler): string {
  const id = `${handler.name || 'handler'}#${++host.serial}`
  return findHandler(host, action, id) ? newId(host, action, handler) : id
}
