import type { DispatchOutcome, DispatchTap } from '../runtime/observer/subjects.ts'
import { classOf } from './class-of.ts'
import { copyPayload } from './copy-payload.ts'
import { messageOf, misuse } from './errors.ts'
import { createInjector, InjectedError } from './faults.ts'
import { Flights } from './flights.ts'
import { pause, type Pacer } from './pacer.ts'
import type { Plan } from './plan.ts'
import type { Route } from './routes.ts'
import { isStoreStep, RENDER, type StressStep } from './steps.ts'
import { countRenders, readStores, writeStores, type StoreValues } from './store-values.ts'
import type { Tally } from './tally.ts'
import type { Target } from './target.ts'

/** What went wrong in an attempt. */
export interface Breach {
  readonly invariant: string
  readonly error?: string
  /** The actions that never settled, if that is what it was. */
  readonly unsettled?: string[]
}

/** Stands around a step's own dispatch. */
export type Send = (dispatch: () => Promise<DispatchOutcome>) => Promise<DispatchOutcome>

/** What an attempt runs on, and whom it tells. */
export interface AttemptOptions {
  readonly plan: Plan
  readonly target: Target
  readonly routes: ReadonlyMap<string, Route>
  readonly pacer: Pacer
  /** Milliseconds after which no more steps begin. */
  readonly duration?: number
  readonly send?: Send | undefined
  readonly tally?: Tally | undefined
  /** Hears of each state that passed the invariants. */
  readonly onSound?: ((values: StoreValues) => void) | undefined
}

type Injector = DispatchTap['around']

/** Makes steps on one app, until they end, something breaks or the test is stopped. */
export class Attempt {
  /** The steps made so far. `overlaps` is set only where one truly did. */
  readonly steps: StressStep[] = []
  breach: Breach | undefined
  readonly #options: AttemptOptions
  readonly #flights = new Flights()
  readonly #removal = new AbortController()
  /** For each step in flight, the function that counts it. */
  readonly #uncounted = new Set<(status: DispatchOutcome['status']) => void>()
  /** The faults of the step whose code is running, or else of the last to begin. */
  #injector: Injector
  /** Set while a step's own dispatch is on its way into its register. */
  #onStepEnd: ((outcome: DispatchOutcome) => void) | undefined

  constructor(options: AttemptOptions) {
    this.#options = options
  }

  async run(steps: Iterable<StressStep>): Promise<void> {
    const { plan, target, pacer } = this.#options
    const end = performance.now() + (this.#options.duration ?? Infinity)
    const untap = target.registers.map((register) => register.tap?.((action) => this.#tap(action)))
    try {
      await this.#rest()
      for (const step of steps) {
        if (this.steps.length > 0) {
          if (plan.interval > 0) {
            if (performance.now() + plan.interval >= end) break
            await pacer.wait(plan.interval)
          }
          if (!step.overlaps || this.#flights.isIdle || isStoreStep(step.action)) await this.#rest()
        }
        if (this.breach || pacer.isStopped || performance.now() >= end) break
        if (isStoreStep(step.action)) await this.#write(step)
        else this.#dispatch(step)
      }
      await this.#rest()
    } finally {
      this.#removal.abort()
      // A write that came after the live app's stores were put back would stay.
      if (target.isLive && !this.breach?.unsettled) await pause(plan.settleTimeout, this.#flights.idle())
      this.#uncounted.clear()
      for (const remove of untap) remove?.()
    }
  }

  /** Waits until no dispatch is in flight, then checks the invariants. */
  async #rest(): Promise<void> {
    const { plan, pacer } = this.#options
    if (this.breach?.unsettled) return
    const deadline = performance.now() + plan.settleTimeout
    while (!this.#flights.isIdle && !pacer.isStopped) {
      if (performance.now() >= deadline) return this.#giveUp()
      await pacer.wait(deadline - performance.now(), this.#flights.idle())
      // The handler that awaited the last of them may go straight on to another.
      await Promise.resolve()
    }
    if (this.#flights.isIdle) this.breach ??= this.#check()
    await pacer.breathe()
  }

  #giveUp(): void {
    const unsettled = this.#flights.actions
    for (const count of this.#uncounted) count('error')
    this.breach = { invariant: `"${unsettled[0]}" settles`, ...this.breach, unsettled }
  }

  #check(): Breach | undefined {
    const { plan, target, onSound } = this.#options
    const values = readStores(target)
    for (const [invariant, holds] of Object.entries(plan.invariants)) {
      let verdict: unknown
      try {
        verdict = holds(values)
      } catch (error) {
        return { invariant, error: messageOf(error) }
      }
      if (classOf(verdict) === 'Promise')
        throw misuse(`the invariant "${invariant}" is async. It must answer at once.`)
      if (!verdict) return { invariant }
    }
    onSound?.(values)
    return undefined
  }

  /** Notes a step as made. Returns the function to call when it has ended. */
  #begin({ action, payload, faultSeed }: StressStep): (status: DispatchOutcome['status']) => void {
    const overlaps = !this.#flights.isIdle && this.steps.length > 0
    this.steps.push({
      action,
      payload,
      ...(overlaps && { overlaps }),
      ...(faultSeed !== undefined && { faultSeed }),
    })
    const start = performance.now()
    const count = (status: DispatchOutcome['status']): void => {
      if (this.#uncounted.delete(count))
        this.#options.tally?.countStep(action, status, performance.now() - start)
    }
    this.#uncounted.add(count)
    return count
  }

  #dispatch(step: StressStep): void {
    const { plan, routes, send = (dispatch) => dispatch() } = this.#options
    const route = routes.get(step.action)
    if (!route) throw misuse(`the action "${step.action}" has no handler.`)
    const { register, action } = route
    const payload = copyPayload(step.payload)
    this.#injector =
      step.faultSeed === undefined
        ? undefined
        : createInjector(plan.faults, step.faultSeed, this.#removal.signal)
    const count = this.#begin(step)
    this.#onStepEnd = ({ status }) => count(status)
    // A tap hears at once when a synchronous dispatch ends. With none, its promise has to do.
    const tap = register.tap ? undefined : this.#tap(action)
    void send(() => register.dispatch(action, payload)).then((outcome) => tap?.ended(outcome))
  }

  #tap(action: string): DispatchTap {
    const onStepEnd = this.#onStepEnd
    const injector = this.#injector
    const land = this.#flights.open(action)
    this.#onStepEnd = undefined
    return {
      around: injector && ((handler, invoke) => injector(handler, () => this.#within(injector, invoke))),
      ended: (outcome) => {
        onStepEnd?.(outcome)
        if (outcome.status === 'error') this.#noteError(action, outcome.error)
        land()
      },
    }
  }

  /** What a handler dispatches meets the faults of that handler's step. */
  #within(injector: Injector, invoke: () => unknown): unknown {
    const outer = this.#injector
    this.#injector = injector
    try {
      return invoke()
    } finally {
      this.#injector = outer
    }
  }

  async #write(step: StressStep): Promise<void> {
    const { target, pacer, tally } = this.#options
    const before = step.action === RENDER ? countRenders(target) : undefined
    const count = this.#begin(step)
    try {
      writeStores(target, step.payload as StoreValues)
    } catch (error) {
      this.#noteError(step.action, error)
      return count('error')
    }
    if (before) {
      // React renders a store's change in a microtask, and its effects are done by the next task.
      await Promise.resolve()
      count('ok')
      await pacer.wait(0)
      for (const [component, renders] of countRenders(target)) {
        tally?.countRenders(component, Math.max(0, renders - (before.get(component) ?? 0)))
      }
    }
    count('ok')
  }

  #noteError(action: string, error: unknown): void {
    if (!this.#options.plan.failOnError || error instanceof InjectedError) return
    this.breach ??= { invariant: `"${action}" throws no error`, error: messageOf(error) }
  }
}
