import { attach, detach, observer } from '../observer/hub.ts'
import type {
  DispatchNote,
  DispatchTrace,
  RefusalReason,
  RunTrace,
  SkipReason,
} from '../observer/observer.ts'
import type { DispatchOutcome, HandlerFacts, RegisterSubject } from '../observer/subjects.ts'
import { nameAction } from './checks.ts'
import type { HandlerTable } from './handler-table.ts'
import type { Pipeline } from './pipeline.ts'
import type { RegisterSettings } from './register-config.ts'
import { warnOnce } from './warnings.ts'

/** The private parts of a register that its probe needs. */
interface RegisterAccess {
  table(): HandlerTable
  start(action: string, payload: unknown): Pipeline
}

const probes = new WeakMap<object, RegisterProbe>()

/** The probe of an `ActionRegister`, which is no part of its public face. */
export function probeOf(register: object): RegisterProbe | undefined {
  return probes.get(register)
}

/** Speaks for a register to the observer and the console. It exists in development only. */
export class RegisterProbe {
  readonly #subject: RegisterSubject
  readonly #limit: number
  #wasAttached = false

  constructor(register: object, { name, maxHandlers }: RegisterSettings, access: RegisterAccess) {
    probes.set(register, this)
    this.#limit = maxHandlers
    this.#subject = {
      kind: 'register',
      name,
      handlers() {
        const table = access.table()
        return table.actions().flatMap((action) => table.list(action))
      },
      catalog: () => [],
      dispatch(action, payload) {
        const pipeline = access.start(action, payload)
        return new Promise((resolve) => pipeline.onSettled(() => resolve(outcomeOf(pipeline))))
      },
    }
  }

  attach(): void {
    this.#wasAttached = true
    attach(this.#subject)
  }

  detach(): void {
    detach(this.#subject)
  }

  handlerAdded(handler: HandlerFacts): void {
    observer?.handlerAdded(this.#subject, handler)
  }

  handlerRemoved(handler: HandlerFacts): void {
    observer?.handlerRemoved(this.#subject, handler)
  }

  handlerRefused(handler: HandlerFacts, reason: RefusalReason): void {
    observer?.handlerRefused(this.#subject, handler, reason)
    const problem =
      reason === 'limit'
        ? `has reached its limit of ${this.#limit} handlers, so another was refused. Unregister those that are done with, or raise maxHandlersPerAction`
        : `already has a handler "${handler.id}", which stays. Use another id, or replaceExisting`
    warnOnce(this, `${nameAction(this.#subject.name, handler.action)} ${problem}.`)
  }

  dispatchStarted(action: string, payload: unknown): DispatchProbe | undefined {
    // A straggler that dispatches after `destroy()` must not bring the register back.
    if (!this.#wasAttached) this.attach()
    const trace = observer?.dispatchStarted(this.#subject, action, payload, undefined)
    return trace && new DispatchProbe(trace)
  }
}

/** Speaks for a dispatch that is being observed. */
export class DispatchProbe {
  readonly #trace: DispatchTrace
  /** After a backward jump, a handler that has run may be passed over. That is not a skip. */
  readonly #accountedFor = new Set<HandlerFacts>()

  constructor(trace: DispatchTrace) {
    this.#trace = trace
  }

  noted(note: DispatchNote): void {
    this.#trace.noted(note)
  }

  skipped(handlers: readonly HandlerFacts[], reason: SkipReason): void {
    for (const handler of handlers) {
      if (!this.#accountedFor.has(handler)) this.#trace.handlerSkipped(handler, reason)
      this.#accountedFor.add(handler)
    }
  }

  runStarted(handler: HandlerFacts): RunTrace {
    this.#accountedFor.add(handler)
    return this.#trace.runStarted(handler, 1)
  }

  ended(pipeline: Pipeline): void {
    this.#trace.ended(outcomeOf(pipeline))
  }
}

function outcomeOf({ failure, abortedBy }: Pipeline): DispatchOutcome {
  if (failure) return { status: 'error', error: failure.error }
  return abortedBy ? { status: 'aborted', reason: abortedBy.reason } : { status: 'ok' }
}
