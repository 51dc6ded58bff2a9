import { onAbort } from '../../abort.ts'
import { contain } from '../../errors.ts'
import { checkAction, nameAction } from '../action-names.ts'
import { debounceCall, type Gate, type GatedCall, passesThrottle, withdraw } from '../gate.ts'
import { tell } from '../listeners.ts'
import type { RegisterState } from '../register-state.ts'
import { callersOf, enter, isInsideDispatch, leave, loop, revealDirect, setParent } from './call-stack.ts'
import { canDispatchDirectly, dispatchDirectly } from './direct-dispatch.ts'
import { checkDispatchOptions, type ExecutionOptions } from './dispatch-options.ts'
import { Pipeline } from './pipeline.ts'
import { Queue, type Ticket } from './queue.ts'
import { type ExecutionListener, type Outcome, Report, resultsOf } from './report.ts'
import type { QueuePlace } from './waits.ts'

/** Shared by all registers, because a hook takes its gate along when it moves to another. */
let lastNumber = 0

/** Admits the dispatches of one register, through their gates and the queue, and keeps those that are unsettled. */
export class Dispatcher {
  readonly listeners = new Set<ExecutionListener>()
  readonly queue: Queue
  readonly #register: RegisterState
  readonly #pending = new Set<Pipeline>()
  /** By action, for the `debounce` and `throttle` of whole dispatches. */
  readonly #gates = new Map<string, Gate>()

  constructor(register: RegisterState) {
    this.#register = register
    this.queue = new Queue(register.settings)
  }

  dispatch(action: string, payload: unknown, options: ExecutionOptions | undefined): Promise<unknown[]> {
    const register = this.#register
    if (options !== undefined || this.listeners.size > 0 || !canDispatchDirectly(register, action))
      return this.promiseResults(this.create(action, payload, options))
    const ended = dispatchDirectly(register, action, payload, ++lastNumber, this.#track)
    return ended instanceof Pipeline ? toPromise(ended) : Promise.resolve(ended)
  }

  /** Makes a dispatch that has not begun. Throws for an argument that cannot work. */
  create(action: string, payload: unknown, options?: ExecutionOptions): Pipeline {
    if (process.env.NODE_ENV !== 'production') {
      const { name } = this.#register.settings
      checkAction(name, action)
      if (options !== undefined) checkDispatchOptions(nameAction(name, action), options)
    }
    return new Pipeline(this.#register, action, payload, options)
  }

  /** Admits a dispatch, and promises its results. */
  promiseResults(pipeline: Pipeline): Promise<unknown[]> {
    this.admit(pipeline)
    return toPromise(pipeline)
  }

  /** Admits a dispatch, and promises what `read` takes from its report. Only a `merger` can make it reject. */
  promiseReport<Result>(
    pipeline: Pipeline,
    read: (report: Report, outcome: Outcome) => Result,
  ): Promise<Result> {
    const report = new Report(pipeline.options)
    this.admit(pipeline, report)
    return new Promise((resolve, reject) => {
      pipeline.onSettled((outcome) => {
        try {
          resolve(read(report, outcome))
        } catch (error) {
          reject(error)
        }
      })
    })
  }

  /** Takes a dispatch through its signal, its debounce, its throttle and the queue to its start. */
  admit(pipeline: Pipeline, report?: Report): void {
    const { call, options } = pipeline
    const { signal, debounce, throttle, immediate } = options ?? {}
    const { settings, probe } = this.#register
    setParent(call)
    const number = ++lastNumber
    const dispatchProbe =
      process.env.NODE_ENV !== 'production'
        ? probe?.dispatchStarted(call.action, pipeline.data.payload, (reason) => pipeline.cancel({ reason }))
        : undefined
    if (this.listeners.size > 0) this.#tellListeners(pipeline, (report ??= new Report(pipeline.options)))
    pipeline.begin(number, report, dispatchProbe)
    this.#track(pipeline)
    if (signal) pipeline.onSettled(onAbort(signal, (abort) => pipeline.cancel(abort)))
    if (call.isSettled) return

    // Decided now: once a debounce has passed, the handler that dispatched is no longer on the stack.
    const mayQueue =
      !immediate &&
      (debounce || settings.concurrency < Infinity) &&
      !callersOf(call).some(({ register }) => register === call.register)
    const jumpsQueue = mayQueue && !settings.strictQueue && isInsideDispatch()
    const pass = (): void => {
      if (throttle && !passesThrottle(this.#gateOf(call.action), throttle)) return pipeline.drop('throttled')
      if (process.env.NODE_ENV !== 'production' && jumpsQueue) {
        // Those that passed the queue before have no place in it, but run all the same.
        const running = this.pending().filter((other) => other.isRunning())
        if (this.queue.length > 0 || running.length >= settings.concurrency)
          probe?.warnOfQueueJump(call.action)
      }
      if (!mayQueue || jumpsQueue || settings.concurrency === Infinity) return pipeline.start()
      const place = this.#placeOf(pipeline, () => dispatchProbe?.noted('queued'))
      place.acquire(() => pipeline.start(place))
    }
    if (!debounce) return pass()
    const gate = this.#gateOf(call.action)
    const held: GatedCall = { pass, drop: () => pipeline.drop('debounced') }
    pipeline.onSettled(() => withdraw(gate, held))
    debounceCall(gate, held, debounce)
  }

  /** The dispatches that have not settled, oldest first. */
  pending(): Pipeline[] {
    revealDirect()
    return [...this.#pending]
  }

  /** The gate of a handler with this id that an unsettled dispatch lists. */
  findHandlerGate(action: string, id: string): Gate | undefined {
    for (const pipeline of this.pending()) {
      const found =
        pipeline.call.action === action && pipeline.outcome().handlers.find((other) => other.id === id)
      if (found) return found.gate
    }
    return undefined
  }

  /** Settles every dispatch as aborted, without counting it. */
  cancelAll(reason: string): void {
    for (const pipeline of this.pending()) pipeline.cancel({ reason }, false)
    this.#gates.clear()
  }

  readonly #track = (pipeline: Pipeline): void => {
    this.#pending.add(pipeline)
    pipeline.onSettled(() => this.#pending.delete(pipeline))
  }

  #gateOf(action: string): Gate {
    const gate = this.#gates.get(action) ?? {}
    this.#gates.set(action, gate)
    return gate
  }

  #placeOf(pipeline: Pipeline, onQueued: () => void): QueuePlace {
    const ticket: Ticket = {
      action: pipeline.call.action,
      priority: pipeline.options?.queuePriority ?? 0,
      onTimeout: (error) => pipeline.timeOut(error),
    }
    const release = (): void => this.queue.release(ticket)
    return {
      release,
      acquire: (start) => {
        const stopWaiting = this.queue.acquire(ticket, () => {
          start()
          pipeline.onSettled(release)
        })
        if (!stopWaiting) return
        if (process.env.NODE_ENV !== 'production') onQueued()
        pipeline.onSettled(stopWaiting)
      },
    }
  }

  #tellListeners(pipeline: Pipeline, report: Report): void {
    pipeline.onSettled((outcome) => {
      const { call } = pipeline
      const where = pipeline.label()
      contain(where, 'a listener or merger', () => {
        const result = report.extendedResult(outcome)
        // On the stack, so that a listener which dispatches without end is stopped as a handler would be.
        enter(call)
        if (!loop) tell(where, this.listeners, call.action, result)
        const found = leave()
        if (found?.origin === call) throw found.error
      })
    })
  }
}

/** The promise of `dispatch()`. */
function toPromise(pipeline: Pipeline): Promise<unknown[]> {
  const promise = new Promise<unknown[]>((resolve, reject) => {
    pipeline.onSettled((outcome) => {
      const [failure] = outcome.failures
      if (failure) reject(failure.thrown)
      else resolve(resultsOf(outcome, pipeline.options))
    })
  })
  // The outermost dispatch of a loop carries its error. The rest must not each be an unhandled rejection.
  if (pipeline.isInsideLoop()) promise.catch(() => {})
  return promise
}
