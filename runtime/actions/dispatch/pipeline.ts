import { toError } from '../../errors.ts'
import type { ExecutionMode } from '../execution-mode.ts'
import { successorOf } from '../handlers/handler-table.ts'
import type { Registration } from '../handlers/registration.ts'
import { nameAction } from '../labels.ts'
import { tell } from '../listeners.ts'
import type { DispatchProbe } from '../register-probe.ts'
import type { RegisterState } from '../register-state.ts'
import { countDispatch } from '../statistics.ts'
import { type Abort, abortError, onAbort } from './abort.ts'
import { enter, leave, runaway, type Runaway } from './call-stack.ts'
import type { ExecutionOptions } from './dispatch-options.ts'
import { stepAside } from './dispatch-queue.ts'
import type { Report } from './execution-report.ts'
import { closeRoute, latestHandler, loadRoute, nextHandler, type Route } from './route.ts'
import { takeTurn } from './turn.ts'
import { pause, type Wait } from './wait.ts'

/** An error that fails a dispatch. */
export interface Failure {
  /** As it was thrown. */
  readonly thrown: unknown
  readonly error: Error
  readonly registration: Registration | undefined
  readonly timestamp: number
}

/**
 * One dispatch. It runs handlers in a plain loop until one makes it wait, and a callback resumes the loop, so
 * synchronous handlers cost no promise and no tick. All that only some dispatches need is made on demand.
 */
export class Pipeline {
  readonly host: RegisterState
  readonly action: string
  readonly options: ExecutionOptions | undefined
  readonly results: unknown[] = []
  route: Route = { handlers: [], position: 0 }
  payload: unknown
  mode: ExecutionMode = 'sequential'
  report: Report | undefined
  /** Set in development only. */
  declare probe?: DispatchProbe | undefined
  /** On the `performance.now()` clock. Set if it counts in the statistics. */
  startedAt: number | undefined
  attempt = 1
  /** Counts the register's dispatches in the order in which they were made. */
  number = 0
  /** The dispatch whose handler made this one. */
  parent: Pipeline | undefined
  /** The handlers whose throttle it has passed. A retry must not be stopped by its own first attempt. */
  admitted: Set<Registration> | undefined
  isSettled = false
  /** It has given up its place in the queue while it waits for a handler's debounce. */
  isAside = false
  /** A race has its winner. */
  isDecided = false
  abortedBy: Abort | undefined
  /** What `controller.return` was given. */
  returned: { readonly value: unknown } | undefined
  failures: [Failure, ...Failure[]] | undefined
  /** The runaway recursion that ended it. */
  loop: Runaway | undefined

  readonly #firstPayload: unknown
  /** Each with the function that lets go of its handler's signal. */
  #waits: Map<Wait, (() => void) | undefined> | undefined
  #blocker: Wait | undefined
  #isAdvancing = false
  #isCancelled = false
  #aborters: AbortController[] | undefined
  #whenSettled: (() => void)[] | undefined

  constructor(host: RegisterState, action: string, payload: unknown, options?: ExecutionOptions) {
    this.host = host
    this.action = action
    this.payload = this.#firstPayload = payload
    this.options = options
  }

  /** How messages name it. */
  label(): string {
    return nameAction(this.host.settings.name, this.action)
  }

  /** Runs handlers until one makes it wait, beginning with `first` if given. */
  advance(first?: () => void): void {
    // A handler's own code can lead back here, by `destroy()` say. The loop that called it will go on.
    if (this.#isAdvancing || this.isSettled) return
    this.open()
    this.proceed(first)
  }

  /** Begins a synchronous stretch, which `proceed` must end. */
  open(): void {
    this.#isAdvancing = true
    enter(this)
  }

  /** The rest of `advance`, for a stretch that is open. */
  proceed(first?: () => void): void {
    let loop: Runaway | undefined
    try {
      first?.()
      while (!this.#blocker && !runaway) {
        const registration = nextHandler(this)
        if (!registration) break
        takeTurn(this, registration)
      }
    } finally {
      loop = leave()
    }
    if (loop) this.#breakLoop(loop)
    if (this.isDecided) this.#abandonAll('Another handler won the race.')
    this.#isAdvancing = false
    if (this.#isCancelled || !(this.#waits?.size || (this.failures && this.#retry()))) this.#settle()
    else if (this.#isOnlyDebouncing()) stepAside(this)
  }

  /** Calls back in the moment that it settles, or now if it has. */
  onSettled(callback: () => void): void {
    if (this.isSettled) callback()
    else (this.#whenSettled ??= []).push(callback)
  }

  /** Keeps it from settling until `resume`; with `blocks`, also from starting the next handler. */
  waitFor(wait: Wait, blocks: boolean): void {
    const waits = (this.#waits ??= new Map()).set(wait, undefined)
    if (blocks) this.#blocker = wait
    const signal = wait.registration?.config.signal
    // A debounce is no run: it goes on if the handler is registered again.
    if (!signal || wait.isDebounce) return
    const stopListening = onAbort(signal, ({ reason }) => {
      this.#abandon(wait, reason)
      this.advance()
    })
    if (waits.has(wait)) waits.set(wait, stopListening)
  }

  /** Ends a wait and goes on, with `first` if given. */
  resume(wait: Wait, first?: () => void): void {
    if (this.#forget(wait)) this.advance(first)
  }

  /** The handler that it is waiting for. */
  awaited(): Registration | undefined {
    const wait = this.#blocker ?? this.#waits?.keys().next().value
    return wait?.registration ?? latestHandler(this)
  }

  /** Ends it early, as a success. */
  terminate(value: unknown): void {
    if (!this.abortedBy) this.returned ??= { value }
    closeRoute(this, 'return')
  }

  /** Starts no more handlers, and signals those in flight. It settles when they have ended. */
  abort(abort: Abort): void {
    if (this.abortedBy) return
    this.abortedBy = abort
    closeRoute(this, 'abort')
    for (const aborter of this.#aborters ?? []) aborter.abort(abortError(abort.reason))
    if (!this.#waits) return
    for (const wait of this.#waits.keys()) if (!wait.isRunning) this.#abandon(wait, abort.reason)
    this.advance()
  }

  /** Aborts it from outside, and settles it without waiting for the handlers in flight. */
  cancel(abort: Abort): void {
    if (this.isSettled) return
    this.abort(abort)
    this.#isCancelled = true
    this.advance()
  }

  /** Settles it unrun. */
  drop(why: 'debounced' | 'throttled'): void {
    if (this.isSettled) return
    if (process.env.NODE_ENV !== 'production') this.probe?.noted(why)
    closeRoute(this, why)
    this.cancel({ reason: `The dispatch was ${why}.` })
  }

  /** Fails it and settles it, because time ran out. */
  expire(culprit: Registration | undefined, error: Error): void {
    if (process.env.NODE_ENV !== 'production') this.probe?.noted('timeout')
    this.#isCancelled = true
    closeRoute(this, 'error')
    this.advance(() => {
      this.#abandonAll(error.message, error)
      for (const aborter of this.#aborters ?? []) aborter.abort(error)
      this.announce(culprit, this.fail(culprit, error))
    })
  }

  /** Counts an error against the dispatch. */
  fail(registration: Registration | undefined, thrown: unknown): Error {
    const failure = { thrown, error: toError(thrown), registration, timestamp: Date.now() }
    if (this.failures) this.failures.push(failure)
    else this.failures = [failure]
    if (this.options?.abortOnError ?? this.mode === 'sequential') closeRoute(this, 'error')
    return failure.error
  }

  /** Passes an error to the register's listeners. */
  announce(registration: Registration | undefined, error: Error): void {
    const { errorListeners, settings } = this.host
    const context = { action: this.action, handlerId: registration?.id ?? '', payload: this.payload }
    tell(this.label(), [settings.errorHandler, ...errorListeners], error, context)
  }

  /** An `AbortController` that is aborted along with the dispatch. */
  createAborter(): AbortController {
    const aborter = new AbortController()
    if (this.abortedBy) aborter.abort(abortError(this.abortedBy.reason))
    else (this.#aborters ??= []).push(aborter)
    return aborter
  }

  #isOnlyDebouncing(): boolean {
    for (const wait of this.#waits?.keys() ?? []) if (!wait.isDebounce) return false
    return true
  }

  #forget(wait: Wait): boolean {
    if (this.#blocker === wait) this.#blocker = undefined
    this.#waits?.get(wait)?.()
    return this.#waits?.delete(wait) ?? false
  }

  #abandon(wait: Wait, reason: string | undefined, timeout?: Error): void {
    if (this.#forget(wait)) wait.abandon(reason, timeout)
  }

  #abandonAll(reason: string | undefined, timeout?: Error): void {
    if (this.#waits) for (const wait of this.#waits.keys()) this.#abandon(wait, reason, timeout)
  }

  /** Starts afresh after a pause, if the options ask for that and it can help. */
  #retry(): boolean {
    const retry = this.options?.retryOnError
    if (!retry || !(this.attempt < retry.maxAttempts) || this.abortedBy || this.loop) return false
    const { failures, route, host } = this
    // Without the handler that failed, such as one that runs once, the next attempt would be a false success.
    const isHandlerGone = (): boolean | undefined =>
      failures?.some(({ registration }) => registration && !successorOf(host, registration))
    if (isHandlerGone()) return false
    if (process.env.NODE_ENV !== 'production') this.probe?.noted('retried')
    this.attempt++
    this.payload = this.#firstPayload
    this.results.length = 0
    this.failures = this.returned = undefined
    this.isDecided = false
    this.route = { handlers: [], position: 0 }
    loadRoute(this)
    pause(this, undefined, retry.delay, true, () => {
      if (!isHandlerGone()) return loadRoute(this)
      closeRoute(this, 'error')
      this.route = route
      this.failures = failures
    })
    return true
  }

  /** Every dispatch of the cycle fails, but the listeners hear only of the outermost. */
  #breakLoop(loop: Runaway): void {
    const culprit = latestHandler(this)
    if (!culprit) return
    if (process.env.NODE_ENV !== 'production') this.probe?.noted('loop')
    this.fail(culprit, loop.error)
    closeRoute(this, 'error')
    this.loop = loop
    if (loop.origin !== this) return
    // Back on the stack, or a listener that dispatches into the cycle would set off one runaway after another.
    enter(this)
    this.announce(culprit, loop.error)
    leave()
  }

  #settle(): void {
    this.isSettled = true
    this.#abandonAll(this.abortedBy?.reason)
    if (process.env.NODE_ENV !== 'production') this.probe?.ended(this)
    countDispatch(this.host, this)
    if (this.#whenSettled) for (const callback of this.#whenSettled) callback()
  }
}
