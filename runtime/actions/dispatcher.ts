import { onAbort, timeoutError } from './abort.ts'
import { enter, executing, leave, runaway } from './call-stack.ts'
import { nameAction } from './labels.ts'
import { checkDispatchOptions, type ExecutionOptions } from './dispatch-options.ts'
import { DispatchQueue } from './dispatch-queue.ts'
import { type ExecutionMode, toMode } from './execution-mode.ts'
import { type ExecutionListener, ExecutionReport } from './execution-report.ts'
import { Debounce, type GatedCall, Throttle } from './gate.ts'
import type { HandlerErrorListener } from './handler-errors.ts'
import { HandlerTable } from './handler-table.ts'
import { contain, Listeners } from './listeners.ts'
import { checkAction } from './payloads.ts'
import { Pipeline } from './pipeline.ts'
import { concurrencyOf, type RegisterSettings } from './register-config.ts'
import type { RegisterProbe } from './register-probe.ts'
import { Statistics } from './statistics.ts'

/** What the dispatches of one register share. It takes each through its gates and the queue to its start. */
export class Dispatcher {
  settings: RegisterSettings
  probe: RegisterProbe | undefined
  readonly table = new HandlerTable(this)
  readonly statistics = new Statistics(this)
  readonly queue = new DispatchQueue(this)
  readonly modes = new Map<string, ExecutionMode>()
  readonly errors = new Listeners<Parameters<HandlerErrorListener>>()
  readonly executions = new Listeners<Parameters<ExecutionListener>>()
  /** The dispatches that have outlived their `dispatch()` call and not yet settled. */
  readonly pending = new Set<Pipeline>()
  readonly #gates = new Map<string, readonly [Debounce, Throttle]>()

  constructor(settings: RegisterSettings) {
    this.settings = settings
  }

  modeOf(action: string): ExecutionMode {
    return (this.modes.size > 0 && this.modes.get(action)) || this.settings.mode
  }

  /** Makes a dispatch that has not begun. Throws for an argument that cannot work. */
  prepare(action: string, payload: unknown, options?: ExecutionOptions): Pipeline {
    if (process.env.NODE_ENV !== 'production') {
      checkAction(this.settings.name, action)
      if (options !== undefined) checkDispatchOptions(nameAction(this.settings.name, action), options)
    }
    return new Pipeline(this, action, payload, options)
  }

  /** Sets a dispatch on its way. */
  launch(pipeline: Pipeline): Pipeline {
    const { action, options } = pipeline
    if (process.env.NODE_ENV !== 'production') {
      pipeline.probe = this.probe?.dispatchStarted(action, pipeline.payload)
    }
    if (this.executions.isHeard) this.#tellWhenSettled(pipeline)
    if (options || concurrencyOf(this.settings) < Infinity) {
      this.track(pipeline)
      this.#admit(pipeline, options ?? {})
    } else {
      this.start(pipeline)
      this.track(pipeline)
    }
    return pipeline
  }

  /** Runs the handlers that the action has now. */
  start(pipeline: Pipeline): void {
    const { options, route } = pipeline
    route.load()
    pipeline.mode =
      options?.executionMode === undefined
        ? this.modeOf(pipeline.action)
        : toMode(this, pipeline.label(), options.executionMode)
    pipeline.startedAt = this.statistics.start(route.handlers)
    if (options?.timeout !== undefined && options.timeout < Infinity) limitTime(pipeline, options.timeout)
    pipeline.advance()
  }

  /** Settles every unfinished dispatch as aborted, and empties the register. */
  destroy(): void {
    const abort = { reason: `"${this.settings.name}" was destroyed.`, detail: undefined }
    for (const pipeline of [...this.pending, ...executing().filter(({ host }) => host === this)]) {
      pipeline.startedAt = undefined
      pipeline.cancel(abort)
    }
    for (const registration of this.table.all()) this.table.remove(registration)
    // Cancelling runs abort listeners, and what they dispatch is unfinished too.
    for (const pipeline of Array.from(this.pending)) pipeline.cancel(abort)
    this.#gates.clear()
    this.statistics.clear()
  }

  /** Lists a dispatch as pending until it settles. */
  track(pipeline: Pipeline): void {
    if (pipeline.isSettled) return
    this.pending.add(pipeline)
    pipeline.onSettled(() => this.pending.delete(pipeline))
  }

  #admit(pipeline: Pipeline, { signal, debounce, throttle, immediate }: ExecutionOptions): void {
    // So that one which never starts can tell which handlers it missed.
    pipeline.route.load()
    if (signal) pipeline.onSettled(onAbort(signal, (abort) => pipeline.cancel(abort)))
    if (pipeline.isSettled) return

    // Decided now: once a debounce has passed, the handler that dispatched is no longer on the stack.
    const skipsQueue = immediate || isInHandler()
    const pass = (): void => {
      if (throttle && !this.#gatesOf(pipeline)[1].admit(throttle)) pipeline.drop('throttled')
      else if (skipsQueue || concurrencyOf(this.settings) === Infinity) this.start(pipeline)
      else this.queue.add(pipeline, () => this.start(pipeline))
    }
    if (!debounce) return pass()
    const [gate] = this.#gatesOf(pipeline)
    const call: GatedCall = { pass, drop: () => pipeline.drop('debounced') }
    pipeline.onSettled(() => gate.withdraw(call))
    gate.hold(call, debounce)
  }

  #gatesOf({ action }: Pipeline): readonly [Debounce, Throttle] {
    const gates = this.#gates.get(action) ?? [new Debounce(), new Throttle()]
    this.#gates.set(action, gates)
    return gates
  }

  #tellWhenSettled(pipeline: Pipeline): void {
    const report = (pipeline.report ??= new ExecutionReport(pipeline))
    pipeline.onSettled(() => {
      const where = pipeline.label()
      contain(where, () => {
        const result = report.extended()
        // On the stack, so that a listener which dispatches without end is stopped as a handler would be.
        enter(pipeline)
        if (!runaway) this.executions.tell(where, pipeline.action, result)
        const loop = leave()
        if (loop?.origin === pipeline) throw loop.error
      })
    })
  }
}

function isInHandler(): boolean {
  return executing().some(({ isSettled }) => !isSettled)
}

function limitTime(pipeline: Pipeline, timeout: number): void {
  const timer = setTimeout(() => {
    const culprit = pipeline.awaited()
    const message = `${pipeline.label()} timed out after ${timeout} ms, waiting for "${culprit?.id}".`
    pipeline.expire(culprit, timeoutError(message))
  }, timeout)
  pipeline.onSettled(() => clearTimeout(timer))
}
