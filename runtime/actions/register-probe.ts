import { warnOnce } from '../errors.ts'
import { copyCallSite, noteCallSite } from '../observer/call-sites.ts'
import { attachWithOrigin, detach, observer, setSubject } from '../observer/hub.ts'
import type {
  DispatchNote,
  DispatchTrace,
  FoundAuthor,
  RefusalReason,
  RunTrace,
  SkipReason,
} from '../observer/observer.ts'
import type {
  ActionFacts,
  DispatchListener,
  DispatchOutcome,
  DispatchTap,
  HandlerFacts,
  RegisterSubject,
} from '../observer/subjects.ts'
import { nameAction } from './action-names.ts'
import type { Outcome } from './dispatch/report.ts'
import { findDuplicates, type Registration } from './handlers/registration.ts'
import { isDebugEverywhere, type RegisterSettings } from './register-config.ts'

type Log = (message: string, ...details: unknown[]) => void

interface CatalogFacts {
  readonly actions: readonly ActionFacts[]
  /** What triggered the dispatch that is starting now. */
  trigger(): string | undefined
}

const probes = new WeakMap<object, RegisterProbe>()

/** The probe of an `ActionRegister`, which is not part of its public API. */
export function probeOf(register: object): RegisterProbe | undefined {
  return probes.get(register)
}

/** Reports a register's work to the observer and the console. It exists in development only. */
export class RegisterProbe {
  readonly #subject: RegisterSubject
  readonly #settings: RegisterSettings
  readonly #duplicates = new WeakSet<Registration>()
  /** By the state of its hook. */
  readonly #latestOfHook = new WeakMap<object, Registration>()
  #wasAttached = false
  #onDispatch: DispatchListener | undefined
  #catalog: CatalogFacts | undefined

  constructor(
    register: object,
    settings: RegisterSettings,
    handlers: () => HandlerFacts[],
    dispatch: (action: string, payload: unknown, onSettled: (outcome: Outcome) => void) => void,
  ) {
    probes.set(register, this)
    this.#settings = settings
    this.#subject = {
      kind: 'register',
      name: settings.name,
      handlers,
      catalog: () => [...(this.#catalog?.actions ?? [])],
      dispatch: (action, payload) =>
        new Promise((resolve) =>
          dispatch(action, payload, (outcome) => resolve(describeOutcome(outcome, false))),
        ),
      tap: (onDispatch) => {
        this.#onDispatch = onDispatch
        return () => {
          if (this.#onDispatch === onDispatch) this.#onDispatch = undefined
        }
      },
    }
    setSubject(register, this.#subject)
    noteCallSite(this.#subject)
  }

  /** A Provider's register counts as created where the call site of `key` was noted. */
  takeCallSite(key: object): void {
    copyCallSite(key, this.#subject)
  }

  attach(): void {
    this.#wasAttached = true
    attachWithOrigin(this.#subject)
  }

  detach(): void {
    detach(this.#subject)
  }

  setCatalog(catalog: CatalogFacts): void {
    this.#catalog = catalog
    if (this.#wasAttached) observer?.catalogChanged(this.#subject)
  }

  handlerAdded(handler: Registration): void {
    if (handler.hook) this.#latestOfHook.set(handler.hook, handler)
    observer?.handlerAdded(this.#subject, handler)
    this.#logFor(handler.action)?.(`added "${handler.id}" at priority ${handler.priority}`)
  }

  handlerRemoved(handler: HandlerFacts): void {
    observer?.handlerRemoved(this.#subject, handler)
    this.#logFor(handler.action)?.(`removed "${handler.id}"`)
  }

  hookUnmounted(hook: object): void {
    const handler = this.#latestOfHook.get(hook)
    if (handler) observer?.handlerUnmounted(this.#subject, handler)
  }

  handlerRefused(handler: HandlerFacts, reason: RefusalReason): void {
    observer?.handlerRefused(this.#subject, handler, reason)
    const problem =
      reason === 'limit'
        ? `has reached its limit of ${this.#settings.maxHandlers} handlers, so another was refused. Unregister those that are done with, or raise maxHandlersPerAction`
        : `already has a handler "${handler.id}", which stays. Use another id, or replaceExisting`
    warnOnce(this, `${nameAction(this.#subject.name, handler.action)} ${problem}.`)
  }

  /** Reports, once each, the hooks whose id another handler holds. */
  idAssigned(holder: Registration, claims: readonly Registration[]): void {
    for (const duplicate of findDuplicates(holder, claims)) {
      if (!this.#duplicates.has(duplicate)) this.handlerRefused(duplicate, 'duplicate-id')
      this.#duplicates.add(duplicate)
    }
  }

  warnOfRemoval({ action, id, isUsedUp }: Registration): void {
    if (isUsedUp) return
    // Without its number, or each remount of a handler with no id would warn again.
    const name = id.replace(/#\d+$/, '')
    const cause = `${nameAction(this.#subject.name, action)}: "${name}" was removed or hidden before its turn, so it was skipped.`
    const advice =
      'If it must run, keep it registered until the dispatch ends, or register it again under the same id.'
    warnOnce(this, `${cause} ${advice}`)
  }

  warnOfQueueJump(action: string): void {
    if (this.#settings.strictQueue === false) return
    const cause = 'skipped the busy queue, because a shortcut or a handler of another register led to it'
    const advice = "Set the register's strictQueue to true to make it wait, or to false to keep this"
    warnOnce(this, `${nameAction(this.#subject.name, action)} ${cause}. ${advice}.`)
  }

  /** Whether `dispatchStarted` has anything to do. */
  isWatching(action: string): boolean {
    return !this.#wasAttached || Boolean(observer ?? this.#onDispatch ?? this.#logFor(action))
  }

  dispatchStarted(
    action: string,
    payload: unknown,
    author: FoundAuthor | undefined,
    cancel: (reason: string) => void,
  ): DispatchProbe | undefined {
    // A late dispatch after `destroy()` must not bring the register back.
    if (!this.#wasAttached) this.attach()
    const trace = observer?.dispatchStarted(this.#subject, action, payload, this.#catalog?.trigger(), {
      author,
    })
    const log = this.#logFor(action)
    log?.('dispatched', payload)
    const tap = this.#onDispatch?.(action, cancel)
    return trace || log || tap ? new DispatchProbe(trace, log, tap) : undefined
  }

  #logFor(action: string): Log | undefined {
    const { debug, name } = this.#settings
    if (!debug && !isDebugEverywhere) return undefined
    // As an argument, so that a `%` in a name is not taken for a format.
    return (message, ...details) =>
      console.log('[actionscope]', `${nameAction(name, action)}: ${message}`, ...details)
  }
}

/** Reports on a dispatch that is being observed, logged or stressed. */
export class DispatchProbe {
  readonly #trace: DispatchTrace | undefined
  readonly #log: Log | undefined
  readonly #tap: DispatchTap | undefined
  /** After a backward jump, a handler that has run may be passed over. That is not a skip. */
  readonly #accountedFor = new Set<HandlerFacts>()
  #isDropped = false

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

  dropped(why: 'debounced' | 'throttled'): void {
    this.#isDropped = true
    this.noted(why)
  }

  ended(ended: Outcome): void {
    const outcome = describeOutcome(ended, this.#isDropped)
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

function describeOutcome({ failures: [failure], abortedBy }: Outcome, isDropped: boolean): DispatchOutcome {
  if (failure) return { status: 'error', error: failure.thrown }
  return abortedBy
    ? { status: isDropped ? 'dropped' : 'aborted', reason: abortedBy.reason }
    : { status: 'ok' }
}
