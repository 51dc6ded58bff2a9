import { onAbort } from '../dispatch/abort.ts'
import { executing } from '../dispatch/call-stack.ts'
import type { ActionHandler } from '../dispatch/controller.ts'
import { release } from '../dispatch/gate.ts'
import type { RegisterState } from '../register-state.ts'
import type { HandlerConfig } from './handler-config.ts'
import { chooseHolder, isHidden, isRefused } from './id-claims.ts'
import { createRegistration, isSameHandler, type Registration } from './registration.ts'

const NONE: readonly Registration[] = []

/** The handlers of an action, in running order. */
export function handlersOf(host: RegisterState, action: string): readonly Registration[] {
  return host.handlers.get(action) ?? NONE
}

/** The handlers of every action. */
export function allHandlers(host: RegisterState): Registration[] {
  return [...host.handlers.values()].flat()
}

/** The registration itself while it is active, or else the one that has taken its place, if any. */
export function successorOf(host: RegisterState, registration: Registration): Registration | undefined {
  if (registration.isActive) return registration
  return handlersOf(host, registration.action).find((other) => isSameHandler(registration, other))
}

/** Gives `undefined` if the id is taken for good, or the handler's signal is aborted. */
export function addHandler(
  host: RegisterState,
  action: string,
  handler: ActionHandler,
  config: HandlerConfig,
): Registration | undefined {
  const { signal } = config
  if (signal?.aborted) return undefined
  const added = createRegistration(action, config.id ?? newId(host, action, handler), handler, config)
  const { id, hook } = added
  if (hook) {
    hook.update = () => assignId(host, action, id)
  } else {
    const rivals = claimsTo(host, action, id)
    if (isRefused(added, rivals)) {
      if (process.env.NODE_ENV !== 'production') host.probe?.handlerRefused(added, 'duplicate-id')
      return undefined
    }
    // What a call of `register` replaces is gone, but a hook that is still mounted comes back.
    if (added.replaces) for (const rival of rivals) if (!rival.hook) discard(host, rival)
  }
  host.standby.add(added)
  if (signal) added.stopListening = onAbort(signal, () => removeHandler(host, added))
  assignId(host, action, id)
  return added
}

/** Removes one registration, and passes its id to another that waits for it. */
export function removeHandler(host: RegisterState, registration: Registration | undefined): void {
  if (registration && discard(host, registration)) assignId(host, registration.action, registration.id)
}

/** Removes every registration that has this id, except in hidden components. Tells whether there was one. */
export function removeId(host: RegisterState, action: string, id: string): boolean {
  return claimsTo(host, action, id).filter((claim) => !isHidden(claim) && discard(host, claim)).length > 0
}

/** Removes the registrations of one action, or of all, those on standby included. */
export function clearHandlers(host: RegisterState, action?: string): void {
  for (const registration of [...allHandlers(host), ...host.standby]) {
    if (action === undefined || registration.action === action) discard(host, registration)
  }
}

function claimsTo(host: RegisterState, action: string, id: string): Registration[] {
  return [...handlersOf(host, action), ...host.standby].filter(
    (claim) => claim.id === id && claim.action === action,
  )
}

/** Makes the best claim to an id active, and puts the others on standby. */
function assignId(host: RegisterState, action: string, id: string): void {
  const claims = claimsTo(host, action, id)
  const holder = chooseHolder(claims)
  for (const claim of claims) {
    if (claim !== holder && deactivate(host, claim)) host.standby.add(claim)
  }
  if (holder && !holder.isActive) activate(host, holder)
  if (process.env.NODE_ENV !== 'production' && holder) host.probe?.idAssigned(holder, claims)
}

function activate(host: RegisterState, added: Registration): void {
  const list = [...handlersOf(host, added.action)]
  if (list.length >= host.settings.maxHandlers) {
    if (process.env.NODE_ENV !== 'production') host.probe?.handlerRefused(added, 'limit')
    return void discard(host, added)
  }
  host.standby.delete(added)
  added.isActive = true
  if (!added.isPlain) added.gate = findPredecessor(host, added)?.gate ?? added.gate
  if (added.hook) added.hook.gate = added.gate
  const before = list.findLastIndex(
    (other) =>
      other.priority > added.priority ||
      (other.priority === added.priority && other.place.order < added.place.order),
  )
  list.splice(before + 1, 0, added)
  host.handlers.set(added.action, list)
  if (process.env.NODE_ENV !== 'production') host.probe?.handlerAdded(added)
}

/** An earlier registration under the same id, if an unfinished dispatch may still wait at its gate. */
function findPredecessor(host: RegisterState, added: Registration): Registration | undefined {
  for (const { action, route } of [...host.pending, ...executing().filter((other) => other.host === host)]) {
    const found = action === added.action && route.handlers.find(({ id }) => id === added.id)
    if (found) return found
  }
  return undefined
}

function deactivate(host: RegisterState, registration: Registration): boolean {
  const { action, gate, isActive } = registration
  if (!isActive) return false
  registration.isActive = false
  const rest = handlersOf(host, action).filter((other) => other !== registration)
  if (rest.length > 0) host.handlers.set(action, rest)
  else host.handlers.delete(action)
  if (process.env.NODE_ENV !== 'production') host.probe?.handlerRemoved(registration)
  // Later, because an effect that registers again does so right after its cleanup. Also, a hook removes its
  // handler in an insertion effect, where the dispatch's listeners must not set state.
  if (gate.held)
    void Promise.resolve().then(() => successorOf(host, registration) ?? release(gate)?.drop('removed'))
  return true
}

function discard(host: RegisterState, registration: Registration): boolean {
  registration.stopListening?.()
  return deactivate(host, registration) || host.standby.delete(registration)
}

function newId(host: RegisterState, action: string, handler: ActionHandler): string {
  const id = `${handler.name || 'handler'}#${++host.serial}`
  return claimsTo(host, action, id).length > 0 ? newId(host, action, handler) : id
}
