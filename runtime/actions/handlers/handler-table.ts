import { onAbort } from '../../abort.ts'
import { type Gate, takeHeld } from '../gate.ts'
import type { RegisterSettings } from '../register-config.ts'
import type { RegisterProbe } from '../register-probe.ts'
import type { ActionHandler } from './handler.ts'
import type { HandlerConfig } from './handler-config.ts'
import {
  chooseHolder,
  createRegistration,
  isHidden,
  isRefused,
  isSameHandler,
  type Registration,
  runsBefore,
} from './registration.ts'

const NONE: readonly Registration[] = []

/** Gives the gate of an earlier handler with this id, if an unfinished dispatch may still come to it. */
type FindGate = (action: string, id: string) => Gate | undefined

export class HandlerTable {
  /** Set in development only. */
  declare probe?: RegisterProbe
  /** By action, in running order. A list is never changed, so a dispatch need not copy it. */
  readonly #active = new Map<string, readonly Registration[]>()
  /** Those that are hidden, or wait for an id that another holds. */
  readonly #standby = new Set<Registration>()
  readonly #settings: RegisterSettings
  readonly #findGate: FindGate
  #generatedIds = 0

  constructor(settings: RegisterSettings, findGate: FindGate) {
    this.#settings = settings
    this.#findGate = findGate
  }

  of(action: string): readonly Registration[] {
    return this.#active.get(action) ?? NONE
  }

  listAll(): Registration[] {
    return [...this.#active.values()].flat()
  }

  actions(): string[] {
    return [...this.#active.keys()]
  }

  /** The registration itself while it is active, or else the one that has taken its place, if any. */
  successorOf(registration: Registration): Registration | undefined {
    if (registration.isActive) return registration
    return this.of(registration.action).find((other) => isSameHandler(registration, other))
  }

  /** Gives `undefined` if the id is taken for good, or the handler's signal is aborted. */
  add(action: string, handler: ActionHandler, config: HandlerConfig): Registration | undefined {
    const { signal } = config
    if (signal?.aborted) return undefined
    const added = createRegistration(action, config.id ?? this.#newId(action, handler), handler, config)
    const { id, hook } = added
    if (hook) {
      hook.update = () => this.#assignId(action, id)
    } else {
      const others = this.#claimsTo(action, id)
      if (isRefused(added, others)) {
        if (process.env.NODE_ENV !== 'production') this.probe?.handlerRefused(added, 'duplicate-id')
        return undefined
      }
      // What a call of `register` replaces is gone, but a hook that is still mounted comes back.
      if (added.replaces) for (const other of others) if (!other.hook) this.#discard(other)
    }
    this.#standby.add(added)
    if (signal) added.stopListening = onAbort(signal, () => this.remove(added))
    this.#assignId(action, id)
    return added
  }

  /** Removes one registration, and passes its id to another that waits for it. */
  remove(registration: Registration | undefined): void {
    if (registration && this.#discard(registration)) this.#assignId(registration.action, registration.id)
  }

  /** Removes a `once` handler that is about to run. */
  useUp(registration: Registration): void {
    registration.isUsedUp = true
    this.remove(registration)
  }

  /** Removes every registration that has this id, except in hidden components. Tells whether there was one. */
  removeId(action: string, id: string): boolean {
    return this.#claimsTo(action, id).filter((claim) => !isHidden(claim) && this.#discard(claim)).length > 0
  }

  /** Removes the registrations of one action, or of all, those on standby included. */
  clear(action?: string): void {
    for (const registration of [...this.listAll(), ...this.#standby]) {
      if (action === undefined || registration.action === action) this.#discard(registration)
    }
  }

  #claimsTo(action: string, id: string): Registration[] {
    return [...this.of(action), ...this.#standby].filter(
      (claim) => claim.id === id && claim.action === action,
    )
  }

  /** Makes the best claim to an id active, and puts the others on standby. */
  #assignId(action: string, id: string): void {
    const claims = this.#claimsTo(action, id)
    const holder = chooseHolder(claims)
    for (const claim of claims) if (claim !== holder && this.#deactivate(claim)) this.#standby.add(claim)
    if (holder && !holder.isActive) this.#activate(holder)
    if (process.env.NODE_ENV !== 'production' && holder) this.probe?.idAssigned(holder, claims)
  }

  #activate(added: Registration): void {
    const list = [...this.of(added.action)]
    if (list.length >= this.#settings.maxHandlers) {
      if (process.env.NODE_ENV !== 'production') this.probe?.handlerRefused(added, 'limit')
      return void this.#discard(added)
    }
    this.#standby.delete(added)
    added.isActive = true
    added.gate = this.#findGate(added.action, added.id) ?? added.gate
    if (added.gate.held) added.isPlain = false
    if (added.hook) added.hook.gate = added.gate
    list.splice(list.findLastIndex((other) => runsBefore(other, added)) + 1, 0, added)
    this.#active.set(added.action, list)
    if (process.env.NODE_ENV !== 'production') this.probe?.handlerAdded(added)
  }

  #deactivate(registration: Registration): boolean {
    const { action, gate, isActive } = registration
    if (!isActive) return false
    registration.isActive = false
    const rest = this.of(action).filter((other) => other !== registration)
    if (rest.length > 0) this.#active.set(action, rest)
    else this.#active.delete(action)
    if (process.env.NODE_ENV !== 'production') this.probe?.handlerRemoved(registration)
    // Later, because an effect that registers again does so right after its cleanup. Also, a hook removes its
    // handler in an insertion effect, where the dispatch's listeners must not set state.
    if (gate.held)
      void Promise.resolve().then(() => this.successorOf(registration) ?? takeHeld(gate)?.drop('removed'))
    return true
  }

  #discard(registration: Registration): boolean {
    registration.stopListening?.()
    return this.#deactivate(registration) || this.#standby.delete(registration)
  }

  #newId(action: string, handler: ActionHandler): string {
    const id = `${handler.name || 'handler'}#${++this.#generatedIds}`
    return this.#claimsTo(action, id).length > 0 ? this.#newId(action, handler) : id
  }
}
