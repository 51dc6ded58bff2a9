import { onAbort } from '../../abort.ts'
import { catchAndLog } from '../../errors.ts'
import { ListenerList } from '../../listener-list.ts'
import { checkAction, nameAction } from '../action-names.ts'
import { debounceCall, type Gate, type GatedCall, passesThrottle, withdraw } from '../gate.ts'
import type { RegisterState } from '../register-state.ts'
import { callersOf, enter, isInsideDispatch, leave, loop, revealDirect, setParent } from './call-stack.ts'
import { canDispatchDirectly, dispatchDirectly } from './direct-dispatch.ts'
import { checkDispatchOptions, type ExecutionOptions } from './dispatch-options.ts'
import { Pipeline } from './pipeline.ts'
import { Queue, type Ticket } from './queue.ts'
import { type ExecutionListener, type Outcome, Report, resultsOf } from './report.ts'
import type { QueuePlace } from './waits.ts'

/** Shared by all registers, because a hook takes its gate along when it moves to another. */
let lastOrdinal = 0

/** Admits the dispatches of one register, through their gates and the queue, and keeps those that are unsettled. */
export class Dispatcher {
  readonly listeners: ListenerList<Parameters<ExecutionListener>>
  readonly queue: Queue
  readonly #register: RegisterState
  readonly #pending = new Set<Pipeline>()
  /** By action, for the `debounce` and `throttle` of whole dispatches. */
  readonly #gates = new Map<string, Gate>()

  constructor(register: RegisterState) {
    this.#register = register
    this.listeners = new ListenerList(register.settings.name)
    this.queue = new Queue(register.settings)
  }

  dispatch(action: string, payload: unknown, options: ExecutionOptions | undefined): Promise<unknown[]> {
    const register = this.#register
    if (options !== undefined || this.listeners.size > 0 || !canDispatchDirectly(register, action))
      return this.promiseResults(this.create(action, payload, options))
    const ended = dispatchDirectly(register, action, payload, ++lastOrdinal, this.#track)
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
    const { frame, options } = pipeline
    const { signal, debounce, throttle, immediate } = options ?? {}
    const { settings } = this.#register
    setParent(frame)
    const ordinal = ++lastOrdinal
    if (process.env.NODE_ENV !== 'production') {
      const cancel = (reason: string): void => pipeline.cancel({ reason })
      const { shared, author } = pipeline
      pipeline.probe = this.#register.probe?.dispatchStarted(frame.action, shared.payload, author, cancel)
    }
    if (this.listeners.size > 0) this.#notifyListeners(pipeline, (report ??= new Report(options)))
    pipeline.begin(ordinal, report)
    this.#track(pipeline)
    if (signal) pipeline.onSettled(onAbort(signal, (abort) => pipeline.cancel(abort)))
    if (frame.isSettled) return

    // Decided now: once a debounce has passed, the handler that dispatched is no longer on the stack.
    const mayQueue =
      !immediate &&
      (debounce || settings.concurrency < Infinity) &&
      !callersOf(frame).some(({ register }) => register === frame.register)
    const jumpsQueue = mayQueue && !settings.strictQueue && isInsideDispatch()
    const pass = (): void => {
      if (throttle && !passesThrottle(this.#gateOf(frame.action), throttle)) return pipeline.drop('throttled')
      if (process.env.NODE_ENV !== 'production' && jumpsQueue) {
        // Those that passed the queue before have no place in it, but run all the same.
        const running = this.unsettled().filter((other) => other.isRunning())
        if (this.queue.waiting.length > 0 || running.length >= settings.concurrency)
          this.#register.probe?.warnOfQueueJump(frame.action)
      }
      if (!mayQueue || jumpsQueue || settings.concurrency === Infinity) return pipeline.start()
      const place = this.#placeOf(pipeline)
      place.acquire(() => pipeline.start(place))
    }
    if (!debounce) return pass()
    const gate = this.#gateOf(frame.action)
    const held: GatedCall = { pass, drop: () => pipeline.drop('debounced') }
    pipeline.onSettled(() => withdraw(gate, held))
    debounceCall(gate, held, debounce)
  }

  /** The dispatches that have not settled, oldest first. */
  unsettled(): Pipeline[] {
    revealDirect()
    return [...this.#pending]
  }

  /** The gate of a handler with this id that an unsettled dispatch lists. */
  findHandlerGate(action: string, id: string): Gate | undefined {
    for (const pipeline of this.unsettled()) {
      const found =
        pipeline.frame.action === action && pipeline.outcome().registrations.find((other) => other.id === id)
      if (found) return found.gate
    }
    return undefined
  }

  /** Settles every dispatch as aborted, without counting it. */
  cancelAll(reason: string): void {
    for (const pipeline of this.unsettled()) pipeline.cancel({ reason }, false)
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

  #placeOf(pipeline: Pipeline): QueuePlace {
    const ticket: Ticket = {
      action: pipeline.frame.action,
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
        if (process.env.NODE_ENV !== 'production') pipeline.probe?.noted('queued')
        pipeline.onSettled(stopWaiting)
      },
    }
  }

  #notifyListeners(pipeline: Pipeline, report: Report): void {
    pipeline.onSettled((outcome) => {
      const { frame } = pipeline
      const where = pipeline.describe()
      catchAndLog(where, 'a listener or merger', () => {
        const result = report.extendedResult(outcome)
        // On the stack, so that a listener which dispatches without end is stopped as a handler would be.
        enter(frame)
        if (!loop) this.listeners.emit(where, 'a listener', frame.action, result)
        const found = leave()
        if (found?.origin === frame) throw found.error
      })
    })
  }
}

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
