import { attachHandMade, detach, link, observer } from '../observer/hub.ts'
import type {
  DispatchNote,
  DispatchTrace,
  RefusalReason,
  RunTrace,
  SkipReason,
} from '../observer/observer.ts'
import type {
  ActionFacts,
  DispatchOutcome,
  DispatchTap,
  HandlerFacts,
  RegisterSubject,
} from '../observer/subjects.ts'
import { warnOnce } from '../warnings.ts'
import { isDebugEverywhere } from './debug-mode.ts'
import { launch, prepare } from './dispatch/dispatcher.ts'
import type { Pipeline } from './dispatch/pipeline.ts'
import { allHandlers } from './handlers/handler-table.ts'
import { findDuplicates } from './handlers/id-claims.ts'
import type { Registration } from './handlers/registration.ts'
import { nameAction } from './labels.ts'
import type { RegisterState } from './register-state.ts'

/** Writes a line of `debug` output about one action. */
type Log = (message: string, ...details: unknown[]) => void

/** What a catalogue knows about the register that it stands on. */
interface CatalogFacts {
  readonly actions: readonly ActionFacts[]
  /** What set off the dispatch that is starting now. */
  trigger(): string | undefined
}

const probes = new WeakMap<object, RegisterProbe>()

/** The probe of an `ActionRegister`, which is no part of its public face. */
export function probeOf(register: object): RegisterProbe | undefined {
  return probes.get(register)
}

/** Speaks for a register to the observer and the console. It exists in development only. */
export class RegisterProbe {
  readonly #subject: RegisterSubject
  readonly #host: RegisterState
  readonly #duplicates = new WeakSet<Registration>()
  #wasAttached = false
  #onDispatch: ((action: string) => DispatchTap) | undefined
  #catalog: CatalogFacts | undefined

  constructor(register: object, host: RegisterState) {
    probes.set(register, this)
    this.#host = host
    this.#subject = {
      kind: 'register',
      name: host.settings.name,
      handlers: () => allHandlers(host),
      catalog: () => [...(this.#catalog?.actions ?? [])],
      dispatch(action, payload) {
        const pipeline = launch(prepare(host, action, payload))
        return new Promise((resolve) => pipeline.onSettled(() => resolve(outcomeOf(pipeline))))
      },
      tap: (onDispatch) => {
        this.#onDispatch = onDispatch
        return () => {
          if (this.#onDispatch === onDispatch) this.#onDispatch = undefined
        }
      },
    }
    link(register, this.#subject)
  }

  attach(): void {
    this.#wasAttached = true
    attachHandMade(this.#subject)
  }

  detach(): void {
    detach(this.#subject)
  }

  setCatalog(catalog: CatalogFacts): void {
    this.#catalog = catalog
    if (this.#wasAttached) observer?.catalogChanged(this.#subject)
  }

  handlerAdded(handler: HandlerFacts): void {
    observer?.handlerAdded(this.#subject, handler)
    this.#logFor(handler.action)?.(`added "${handler.id}" at priority ${handler.priority}`)
  }

  handlerRemoved(handler: HandlerFacts): void {
    observer?.handlerRemoved(this.#subject, handler)
    this.#logFor(handler.action)?.(`removed "${handler.id}"`)
  }

  handlerRefused(handler: HandlerFacts, reason: RefusalReason): void {
    observer?.handlerRefused(this.#subject, handler, reason)
    const problem =
      reason === 'limit'
        ? `has reached its limit of ${this.#host.settings.maxHandlers} handlers, so another was refused. Unregister those that are done with, or raise maxHandlersPerAction`
        : `already has a handler "${handler.id}", which stays. Use another id, or replaceExisting`
    warnOnce(this, `${nameAction(this.#subject.name, handler.action)} ${problem}.`)
  }

  /** Reports, once each, the hooks that go without their id. */
  idAssigned(holder: Registration, claims: readonly Registration[]): void {
    for (const duplicate of findDuplicates(holder, claims)) {
      if (!this.#duplicates.has(duplicate)) this.handlerRefused(duplicate, 'duplicate-id')
      this.#duplicates.add(duplicate)
    }
  }

  /** Whether `dispatchStarted` has anything to do. */
  isWatching(action: string): boolean {
    return !this.#wasAttached || Boolean(observer ?? this.#onDispatch ?? this.#logFor(action))
  }

  dispatchStarted(action: string, payload: unknown): DispatchProbe | undefined {
    // A straggler that dispatches after `destroy()` must not bring the register back.
    if (!this.#wasAttached) this.attach()
    const trace = observer?.dispatchStarted(this.#subject, action, payload, this.#catalog?.trigger())
    const log = this.#logFor(action)
    log?.('dispatched', payload)
    const tap = this.#onDispatch?.(action)
    return trace || log || tap ? new DispatchProbe(trace, log, tap) : undefined
  }

  #logFor(action: string): Log | undefined {
    const { debug, name } = this.#host.settings
    if (!debug && !isDebugEverywhere) return undefined
    // As an argument, so that a `%` in a name is not taken for a format.
    return (message, ...details) =>
      console.log('[actionscope]', `${nameAction(name, action)}: ${message}`, ...details)
  }
}

/** Speaks for a dispatch that is being observed, logged or stressed. */
export class DispatchProbe {
  readonly #trace: DispatchTrace | undefined
  readonly #log: Log | undefined
  readonly #tap: DispatchTap | undefined
  /** After a backward jump, a handler that has run may be passed over. That is not a skip. */
  readonly #accountedFor = new Set<HandlerFacts>()

  constructor(trace: DispatchTrace | undefined, log: Log | undefined, tap: DispatchTap | undefined) {
    this.#tap = tap
    this.#trace = trace
    this.#log = log
  }

  noted(note: DispatchNote): void {
    if (note === 'retried') this.#accountedFor.clear()
    this.#trace?.noted(note)
    this.#log?.(note)
  }

  skipped(handlers: readonly HandlerFacts[], reason: SkipReason): void {
    for (const handler of handlers) {
      if (this.#accountedFor.has(handler)) continue
      this.#accountedFor.add(handler)
      this.#trace?.handlerSkipped(handler, reason)
      this.#log?.(`skipped "${handler.id}" (${reason})`)
    }
  }

  runStarted(handler: HandlerFacts, attempt: number): RunTrace | undefined {
    this.#accountedFor.add(handler)
    this.#log?.(`running "${handler.id}"${attempt > 1 ? ` (attempt ${attempt})` : ''}`)
    const trace = this.#trace?.runStarted(handler, attempt)
    const around = this.#tap?.around
    return around ? wrapRun(trace, (invoke) => around(handler, invoke)) : trace
  }

  ended(pipeline: Pipeline): void {
    const outcome = outcomeOf(pipeline)
    this.#trace?.ended(outcome)
    this.#tap?.ended(outcome)
    this.#log?.('ended', outcome)
  }
}

/** A trace that calls the handler through `around`, and is otherwise `trace`, if there is one. */
function wrapRun(trace: RunTrace | undefined, around: (invoke: () => unknown) => unknown): RunTrace {
  return {
    call: (invoke) => (trace ? trace.call(() => around(invoke)) : around(invoke)),
    follow: (promise, onValue, onError) =>
      trace ? trace.follow(promise, onValue, onError) : void promise.then(onValue, onError),
    payloadModified: (payload) => trace?.payloadModified(payload),
    ended: (outcome) => trace?.ended(outcome),
  }
}

function outcomeOf({ failures, abortedBy, route }: Pipeline): DispatchOutcome {
  const isDropped = route.closedBy === 'debounced' || route.closedBy === 'throttled'
  if (failures) return { status: 'error', error: failures[0].thrown }
  return abortedBy
    ? { status: isDropped ? 'dropped' : 'aborted', reason: abortedBy.reason }
    : { status: 'ok' }
}
