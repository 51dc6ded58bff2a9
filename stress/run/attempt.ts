import type { DispatchOutcome, DispatchTap, HandlerFacts } from '../../runtime/observer/subjects.ts'
import type { Destination } from '../app/destination.ts'
import { RENDER_TIMEOUT_MS, type ReactWatcher } from '../app/react-watcher.ts'
import { NameClashes, type OnRead, type StoreValues } from '../app/store-names.ts'
import { countRenders, readStores, writeStores, type Target, type TargetRegister } from '../app/target.ts'
import { catchUncaught, classOf, messageOf, usageError, signatureOf } from '../errors.ts'
import { nextTask, pause, type Pacer } from '../pacer.ts'
import type { Plan } from '../plan.ts'
import { copyPayload, isStoreStep, RENDER, type StressStep } from '../steps/steps.ts'
import { createInjector, InjectedError } from './faults.ts'
import { PendingWork } from './pending-work.ts'
import type { StepStatus, RunStatistics } from './statistics.ts'

/** How long a cancelled handler gets to end, before the live app's stores are put back. */
const CANCEL_MS = 100

/** What went wrong in an attempt. */
export interface Violation {
  readonly invariant: string
  readonly error?: string
  /** Tells its error from another. */
  readonly signature?: string
  /** The actions that never settled, if that is what it was. */
  readonly unsettled?: string[]
}

/** Wraps a step's own dispatch. */
type Send = (dispatch: () => Promise<DispatchOutcome>) => Promise<DispatchOutcome>

/** What an attempt runs on, and where it reports. */
export interface AttemptOptions {
  /** Wraps the test's own writes to stores, so that they are not taken for the app's. */
  readonly write?: ((work: () => void) => void) | undefined
  readonly plan: Plan
  readonly target: Target
  readonly destinations: ReadonlyMap<string, Destination>
  readonly pacer: Pacer
  readonly react: ReactWatcher
  /** The async handlers that have not ended, though their dispatch has. */
  readonly lateHandlers: PendingWork
  readonly onRead?: OnRead | undefined
  /** Milliseconds after which no more steps begin. */
  readonly duration?: number
  readonly send?: Send | undefined
  readonly statistics?: RunStatistics | undefined
  /** Called with each state that passed the invariants. */
  readonly onValidState?: ((values: StoreValues) => void) | undefined
}

type Injector = DispatchTap['around']
type EndStep = (status: StepStatus, isUnhandled?: boolean) => void

/** Makes steps on one app, until they end, something breaks or the test is stopped. */
export class Attempt {
  /** The steps made so far. `overlaps` is set only where one truly did. */
  readonly steps: StressStep[] = []
  violation: Violation | undefined
  readonly nameClashes: NameClashes
  readonly #options: AttemptOptions
  /** By register and action, the handlers of the latest dispatch that ran any. */
  readonly #lastRun = new Map<string, HandlerFacts[]>()
  readonly #dispatches = new PendingWork()
  readonly #end = new AbortController()
  /** For each step in flight, the function that counts it. */
  readonly #openSteps = new Set<EndStep>()
  /** The faults of the step whose code is running, or else of the last to begin. */
  #injector: Injector
  /** Set while a step's own dispatch is on its way into its register. */
  #onStepEnd: EndStep | undefined

  constructor(options: AttemptOptions) {
    this.#options = options
    this.nameClashes = new NameClashes(options.target.sharedNames)
  }

  async run(steps: Iterable<StressStep>): Promise<void> {
    const { plan, target, pacer, lateHandlers } = this.#options
    const end = performance.now() + (this.#options.duration ?? Infinity)
    const removers = target.registers.map((register) =>
      register.tap((action, cancel) => this.#tap(register, action, cancel)),
    )
    if (plan.failOnError)
      removers.push(catchUncaught((error) => this.#noteError('no error goes uncaught', error)))
    try {
      await this.#waitAndCheck()
      for (const step of steps) {
        if (this.steps.length > 0) {
          if (plan.interval > 0) {
            if (performance.now() + plan.interval >= end) break
            await pacer.wait(plan.interval)
          }
          if (!step.overlaps || this.#dispatches.isIdle || isStoreStep(step.action))
            await this.#waitAndCheck()
        }
        if (this.violation || pacer.isStopped || performance.now() >= end) break
        if (isStoreStep(step.action)) await this.#write(step)
        else this.#dispatch(step)
      }
      await this.#waitAndCheck()
    } finally {
      this.#end.abort()
      // A write that came after the live app's stores were put back would stay.
      if (target.isLive && !this.violation?.unsettled)
        await pause(plan.settleTimeout, this.#dispatches.idle())
      this.#openSteps.clear()
      const { violation } = this
      this.#dispatches.cancel('The stress test ended.')
      // An unhandled rejection is reported a task late, and an ended handler a few ticks late.
      await nextTask()
      await nextTask()
      if (target.isLive && !lateHandlers.isIdle) await pause(CANCEL_MS, lateHandlers.idle())
      // What cancelling a stopped run throws is not the app's failure.
      if (pacer.isStopped) this.violation = violation
      for (const remove of removers) remove()
    }
  }

  /** Waits until no dispatch is in flight and React has run its effects, then checks the invariants. */
  async #waitAndCheck(): Promise<void> {
    const { plan, pacer, react } = this.#options
    if (this.violation?.unsettled) return
    let timeLeft = plan.settleTimeout
    let renderDeadline: number | undefined
    do {
      const deadline = performance.now() + timeLeft
      while (!this.#dispatches.isIdle && !pacer.isStopped) {
        if (performance.now() >= deadline) return this.#failUnsettled()
        await pacer.wait(deadline - performance.now(), this.#dispatches.idle())
        // The handler that awaited the last of them may go straight on to another.
        await Promise.resolve()
      }
      if (!react.isInUse) break
      timeLeft = deadline - performance.now()
      const limit = (renderDeadline ??= performance.now() + Math.max(plan.settleTimeout, RENDER_TIMEOUT_MS))
      const extended = limit + plan.settleTimeout - timeLeft
      if (await react.idle(() => pacer.isStopped || performance.now() >= extended)) continue
      if (!pacer.isStopped) this.violation ??= { invariant: 'React finishes rendering' }
      return
      // An effect may have dispatched.
    } while (!this.#dispatches.isIdle && !pacer.isStopped)
    if (this.#dispatches.isIdle) this.violation ??= this.#check()
    await pacer.yieldIfDue()
  }

  #failUnsettled(): void {
    const unsettled = this.#dispatches.actions
    for (const count of this.#openSteps) count('error')
    this.violation = { invariant: `"${unsettled[0]}" settles`, ...this.violation, unsettled }
  }

  #check(): Violation | undefined {
    const { plan, target, onValidState } = this.#options
    const values = readStores(target)
    const watched = this.nameClashes.watch(values, this.#options.onRead)
    for (const [invariant, holds] of Object.entries(plan.invariants)) {
      let verdict: unknown
      try {
        verdict = holds(watched)
      } catch (error) {
        return { invariant, error: messageOf(error), signature: signatureOf(error) }
      }
      if (classOf(verdict) === 'Promise')
        throw usageError(`the invariant "${invariant}" is async. It must answer at once.`)
      if (!verdict) return { invariant }
    }
    onValidState?.(values)
    return undefined
  }

  /** Notes a step as made. Returns the function to call when it has ended. */
  #begin({ action, payload, faultSeed }: StressStep): EndStep {
    const overlaps = !this.#dispatches.isIdle && this.steps.length > 0
    this.steps.push({
      action,
      payload,
      ...(overlaps && { overlaps }),
      ...(faultSeed !== undefined && { faultSeed }),
    })
    const start = performance.now()
    const count: EndStep = (status, isUnhandled = false) => {
      if (this.#openSteps.delete(count))
        this.#options.statistics?.countStep(action, status, performance.now() - start, isUnhandled)
    }
    this.#openSteps.add(count)
    return count
  }

  #dispatch(step: StressStep): void {
    const { plan, destinations, send = (dispatch) => dispatch() } = this.#options
    const destination = destinations.get(step.action)
    if (!destination) throw usageError(`the action "${step.action}" has no handler.`)
    const { register, action } = destination
    const payload = copyPayload(step.payload)
    this.#injector =
      step.faultSeed === undefined ? undefined : createInjector(plan.faults, step.faultSeed, this.#end.signal)
    this.#onStepEnd = this.#begin(step)
    void send(() => register.dispatch(action, payload))
  }

  #tap(register: TargetRegister, action: string, cancel: (reason: string) => void): DispatchTap {
    const onStepEnd = this.#onStepEnd
    const injector = this.#injector
    const close = this.#dispatches.open(action, cancel)
    const ran: HandlerFacts[] = []
    const promises: Promise<unknown>[] = []
    this.#onStepEnd = undefined
    return {
      around: (handler, invoke) => {
        if (ran.push(handler) === 1) this.#lastRun.set(`${register.name}.${action}`, ran)
        const returned = injector ? injector(handler, () => this.#withInjector(injector, invoke)) : invoke()
        if (returned && classOf(returned) === 'Promise') promises.push(returned as Promise<unknown>)
        return returned
      },
      ended: (outcome) => {
        const isLost = onStepEnd && ran.length === 0 && this.#hasLostHandlers(register, action)
        onStepEnd?.(isLost ? 'lost' : outcome.status, ran.length === 0)
        const { failOnError, allowLostHandlers } = this.#options.plan
        if (isLost && failOnError && !allowLostHandlers)
          this.violation ??= { invariant: `"${action}" keeps its handlers` }
        if (outcome.status === 'error') this.#noteError(`"${action}" throws no error`, outcome.error)
        // Only now, because a second reaction on a handler's promise cuts its async stack traces.
        for (const promise of promises) {
          const end = this.#options.lateHandlers.open(action)
          promise.then(end, end)
        }
        close()
      },
    }
  }

  /** A `once` handler that has run is used up, which is no loss. */
  #hasLostHandlers(register: TargetRegister, action: string): boolean {
    const isUsedUp = this.#lastRun.get(`${register.name}.${action}`)?.every((handler) => handler.isUsedUp)
    return !isUsedUp && !register.actions().includes(action)
  }

  /** What a handler dispatches gets the faults of that handler's step. */
  #withInjector(injector: Injector, invoke: () => unknown): unknown {
    const outer = this.#injector
    this.#injector = injector
    try {
      return invoke()
    } finally {
      this.#injector = outer
    }
  }

  async #write(step: StressStep): Promise<void> {
    const { target, statistics, write = (work) => work() } = this.#options
    const before = step.action === RENDER ? countRenders(target) : undefined
    const count = this.#begin(step)
    try {
      write(() => writeStores(target, step.payload as StoreValues))
    } catch (error) {
      this.#noteError(`"${step.action}" throws no error`, error)
      return count('error')
    }
    if (before) {
      // React renders a store's change in a microtask.
      await Promise.resolve()
      count('ok')
      await this.#waitAndCheck()
      for (const [component, renders] of countRenders(target)) {
        statistics?.countRenders(component, Math.max(0, renders - (before.get(component) ?? 0)))
      }
    }
    count('ok')
  }

  #noteError(invariant: string, error: unknown): void {
    if (!this.#options.plan.failOnError || error instanceof InjectedError) return
    this.violation ??= { invariant, error: messageOf(error), signature: signatureOf(error) }
  }
}
