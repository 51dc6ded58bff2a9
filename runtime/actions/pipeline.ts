import { enter, leave, runaway, type Runaway } from './call-stack.ts'
import { nameAction } from './checks.ts'
import { type ErrorReporter, toError } from './error-reporter.ts'
import type { ExecutionReport } from './execution-report.ts'
import { HandlerRun } from './handler-run.ts'
import type { HandlerTable } from './handler-table.ts'
import type { DispatchProbe } from './register-probe.ts'
import type { Registration } from './registration.ts'
import { Route } from './route.ts'
import { DebouncedTurn, takeTurn } from './turn.ts'
import { warnOnce } from './warnings.ts'

/** What the dispatches of one register share. */
export interface PipelineHost {
  readonly name: string
  readonly table: HandlerTable
  readonly errors: ErrorReporter
  /** The dispatches that have outlived their `dispatch()` call and not yet settled. */
  readonly pending: Set<Pipeline>
}

/** Why a dispatch was aborted. */
export interface Abort {
  readonly reason: string | undefined
  readonly detail: unknown
}

type Wait = HandlerRun | DebouncedTurn

/**
 * One dispatch. It runs handlers in a plain loop until one makes it wait, and a callback resumes the loop, so
 * synchronous handlers cost no promise and no tick. All that only some dispatches need is made on demand.
 */
export class Pipeline {
  readonly host: PipelineHost
  readonly action: string
  readonly route: Route
  readonly report: ExecutionReport | undefined
  readonly probe: DispatchProbe | undefined
  readonly results: unknown[] = []
  payload: unknown
  isSettled = false
  abortedBy: Abort | undefined
  /** What `controller.return` was given. */
  returned: { readonly value: unknown } | undefined
  /** The first error, as it was thrown. */
  failure: { readonly error: unknown } | undefined
  /** The runaway recursion that ended it. */
  loop: Runaway | undefined

  #waits: Set<Wait> | undefined
  #blocker: Wait | undefined
  #isAdvancing = false
  #isCancelled = false
  #aborters: AbortController[] | undefined
  #whenSettled: (() => void)[] | undefined

  constructor(
    host: PipelineHost,
    action: string,
    payload: unknown,
    report: ExecutionReport | undefined,
    probe: DispatchProbe | undefined,
  ) {
    this.host = host
    this.action = action
    this.payload = payload
    this.report = report
    this.probe = probe
    this.route = new Route(host.table.list(action), probe)
  }

  /** How messages name it. */
  label(): string {
    return nameAction(this.host.name, this.action)
  }

  start(): void {
    this.#advance()
    if (!this.isSettled) this.host.pending.add(this)
  }

  /** Calls back in the moment that it settles, or now if it has. */
  onSettled(callback: () => void): void {
    if (this.isSettled) callback()
    else (this.#whenSettled ??= []).push(callback)
  }

  /** Keeps it from settling until `resume`; with `blocks`, also from starting the next handler. */
  waitFor(wait: Wait, blocks: boolean): void {
    this.#waits = (this.#waits ?? new Set<Wait>()).add(wait)
    if (blocks) this.#blocker = wait
  }

  /** Ends a wait and goes on, with `first` if given. */
  resume(wait: Wait, first?: () => void): void {
    this.#waits?.delete(wait)
    if (this.#blocker === wait) this.#blocker = undefined
    this.#advance(first)
  }

  /** Ends it early, as a success. */
  terminate(value: unknown): void {
    if (!this.abortedBy) this.returned ??= { value }
    this.route.close('return')
  }

  /** Starts no more handlers, and signals those in flight. It settles when they have ended. */
  abort(abort: Abort): void {
    if (this.abortedBy) return
    this.abortedBy = abort
    this.route.close('abort')
    for (const aborter of this.#aborters ?? []) aborter.abort(toAbortError(abort))
    for (const wait of this.#waits ?? []) if (wait instanceof DebouncedTurn) wait.withdraw()
  }

  /** Aborts it from outside, and settles it without waiting for the handlers in flight. */
  cancel(abort: Abort): void {
    if (this.isSettled) return
    this.abort(abort)
    this.#isCancelled = true
    this.#advance()
  }

  /** Takes a handler's error. One that comes after the dispatch has settled still reaches the listeners. */
  fail(registration: Registration, thrown: unknown): void {
    // The error of a runaway comes back through every handler that awaited its dispatch.
    if (this.loop && thrown === this.loop.error) return
    const error = toError(thrown)
    const { errors } = this.host
    if (!this.isSettled) this.#record(registration, thrown, error)
    else if (process.env.NODE_ENV !== 'production' && !errors.isHeard) {
      warnOnce(errors, `${this.label()}: "${registration.id}" failed after its dispatch had ended.`, error)
    }
    errors.report(error, { action: this.action, handlerId: registration.id, payload: this.payload })
  }

  /** An `AbortController` that is aborted along with the dispatch. */
  createAborter(): AbortController {
    const aborter = new AbortController()
    if (this.abortedBy) aborter.abort(toAbortError(this.abortedBy))
    else (this.#aborters ??= []).push(aborter)
    return aborter
  }

  #advance(first?: () => void): void {
    // A handler's own code can lead back here, by `destroy()` say. The loop that called it will go on.
    if (this.#isAdvancing || this.isSettled) return
    this.#isAdvancing = true
    let loop: Runaway | undefined
    enter(this)
    try {
      first?.()
      while (!this.#blocker && !runaway) {
        const registration = this.route.next()
        if (!registration) break
        takeTurn(this, registration)
      }
    } finally {
      loop = leave()
    }
    if (loop) this.#breakLoop(loop)
    this.#isAdvancing = false
    if (this.#isCancelled || !this.#waits?.size) this.#settle()
  }

  /** Every dispatch of the cycle fails, but the listeners hear only of the outermost. */
  #breakLoop(loop: Runaway): void {
    const culprit = this.route.latest()
    if (!culprit) return
    if (process.env.NODE_ENV !== 'production') this.probe?.noted('loop')
    if (loop.origin === this) {
      // Back on the stack, or a listener that dispatches into the cycle would set off one runaway after another.
      enter(this)
      this.fail(culprit, loop.error)
      leave()
    } else this.#record(culprit, loop.error, loop.error)
    this.loop = loop
  }

  #record(registration: Registration, thrown: unknown, error: Error): void {
    this.failure ??= { error: thrown }
    this.report?.failed(registration, error)
    this.route.close('error')
  }

  #settle(): void {
    this.isSettled = true
    if (this.#waits) {
      for (const wait of this.#waits) if (wait instanceof HandlerRun) wait.abandon(this.abortedBy?.reason)
      this.host.pending.delete(this)
    }
    if (process.env.NODE_ENV !== 'production') this.probe?.ended(this)
    if (this.#whenSettled) for (const callback of this.#whenSettled) callback()
  }
}

function toAbortError({ reason }: Abort): DOMException {
  return new DOMException(reason ?? 'The dispatch was aborted.', 'AbortError')
}
