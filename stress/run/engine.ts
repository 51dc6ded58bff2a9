import { withoutSaving } from '../../runtime/observer/hub.ts'
import { findDestination } from '../app/destination.ts'
import { outsideAct, ReactWatcher } from '../app/react-watcher.ts'
import { storesByName, type StoreValues } from '../app/store-names.ts'
import {
  countRenders,
  freshTarget,
  liveTarget,
  readStores,
  type LiveApp,
  type Originals,
  type Target,
} from '../app/target.ts'
import { usageError, UsageError } from '../errors.ts'
import type { StressOptions } from '../options.ts'
import { Pacer } from '../pacer.ts'
import { toPlan, type Plan } from '../plan.ts'
import type { StressFailure, StressProgress, StressReport } from '../report.ts'
import { generateSteps, weightOf } from '../steps/generate-steps.ts'
import { seeded } from '../steps/random.ts'
import { shrink } from '../steps/shrink.ts'
import { actionsOf, type StressStep } from '../steps/steps.ts'
import { Attempt, type AttemptOptions, type Violation } from './attempt.ts'
import { checkFaults } from './faults.ts'
import { PendingWork } from './pending-work.ts'
import { RunStatistics } from './statistics.ts'

const PROGRESS_MS = 100
/** How many states are kept to write back. */
const MAX_SEEN = 100
/** A short run of dispatches, to find states that the app can be in. */
const WARM_UP = { type: 'actions', count: 50, concurrency: 1, interval: 0, faults: [] } as const
/** A failure that depends on timing gets this many chances to show itself again. */
const REPRODUCTIONS = 3
/** While shrinking, a dispatch counts as stuck after this many times the slowest that settled, and no sooner than the minimum. */
const SHRINK_TIMEOUT = { factor: 10, minimum: 50 }

type AttemptResult = Pick<Attempt, 'steps' | 'violation'>

/** Where a test with no `setup` runs. `send` and `onRead` are used on a fresh app too. */
export interface LiveSource extends Pick<AttemptOptions, 'send' | 'write' | 'onRead'> {
  readonly app: () => LiveApp
  /** States that it is known to have been in. */
  readonly seen?: (() => StoreValues[]) | undefined
}

/** One stress test, from its options to its report. */
export class Engine {
  readonly #plan: Plan
  readonly #live: LiveSource
  readonly #pacer: Pacer
  readonly #originals: Originals = new WeakMap()
  readonly #lateHandlers = new PendingWork()
  #statistics: RunStatistics
  /** Set once the run itself is over, and shrinking has begun. */
  #reportSoFar: StressReport | undefined
  #nextProgress = 0

  constructor(options: StressOptions, live: LiveSource) {
    this.#plan = toPlan(options)
    this.#live = live
    this.#pacer = new Pacer(options.signal, () => this.#reportProgress())
    this.#statistics = new RunStatistics(this.#plan.seed)
  }

  run(): Promise<StressReport> {
    return this.#test(() => this.#run())
  }

  /** `start` has values for the live stores, by name. */
  replay(steps: readonly StressStep[], start: StoreValues = {}): Promise<StressReport> {
    return this.#test(async () => {
      const actions = actionsOf(steps)
      const app = this.#live.app()
      const present = Object.keys(start).length > 0 ? liveTarget(app, this.#originals) : undefined
      const react = new ReactWatcher()
      try {
        for (const [name, store] of storesByName(app.stores))
          if (Object.hasOwn(start, name) && !Object.is(store.read(), start[name]))
            this.#write(() => store.restore?.(start[name]))
        await react.flush()
        return this.#reportOf(await this.#attempt(actions, () => steps, { statistics: this.#statistics }))
      } finally {
        this.#write(() => present?.putBack())
      }
    })
  }

  #write(work: () => void): void {
    if (this.#live.write) this.#live.write(work)
    else work()
  }

  async #test(work: () => Promise<StressReport>): Promise<StressReport> {
    const report = await withoutSaving(work)
    return { ...report, stillRunning: this.#lateHandlers.actions }
  }

  async #run(): Promise<StressReport> {
    const plan = this.#plan
    const actions = Object.keys(plan.actions)
    const hasActions = actions.some((action) => weightOf(plan, action) > 0)
    if (!hasActions && (plan.type === 'actions' || plan.type === 'mixed')) {
      throw usageError(
        actions.length > 0 ? 'every action has a weight of 0.' : 'there are no actions to dispatch.',
      )
    }

    const seen = plan.setup || plan.type === 'actions' ? [] : (this.#live.seen?.() ?? []).slice(-MAX_SEEN)
    const forSeen = seeded(plan.seed, 'seen')
    const onValidState = (values: StoreValues): void => {
      seen[seen.length < MAX_SEEN ? seen.length : Math.floor(forSeen() * MAX_SEEN)] = values
    }
    if (plan.type === 'state-changes' || plan.type === 'renders') {
      if (hasActions) {
        const short = { ...plan, ...WARM_UP }
        const steps = generateSteps(short, { seen: [], hasSubscribers: false })
        const options = { plan: short, onValidState, statistics: this.#statistics }
        const warmUp = await this.#attempt(actions, () => steps, options)
        if (warmUp.violation) return this.#conclude(warmUp)
      }
      if (seen.length < 2 && !this.#pacer.isStopped)
        throw usageError(
          `"${plan.type}" writes values seen before, and there are none. Give it actions that make some.`,
        )
    }

    this.#statistics = new RunStatistics(plan.seed)
    const attempt = await this.#attempt(
      actions,
      (target) => {
        const hasSubscribers = countRenders(target).size > 0
        if (plan.type !== 'actions' && Object.keys(readStores(target)).length === 0)
          throw usageError(`"${plan.type}" needs stores.`)
        if (plan.type === 'renders' && !hasSubscribers)
          throw usageError(
            '"renders" needs a mounted component that subscribes to a store, in a development build.',
          )
        return generateSteps(plan, { seen, hasSubscribers })
      },
      {
        duration: plan.duration,
        statistics: this.#statistics,
        onValidState: plan.type === 'mixed' ? onValidState : undefined,
      },
    )
    return this.#conclude(attempt)
  }

  /** The report of an attempt, with its failure shrunk. */
  async #conclude(attempt: AttemptResult): Promise<StressReport> {
    const report = this.#reportOf(attempt)
    if (!attempt.violation || !report.failure || this.#plan.shrink.attempts === 0) return report
    const failure = await this.#shrink(report, report.failure, attempt.violation)
    return { ...report, failure, wasStopped: this.#pacer.isStopped }
  }

  async #attempt(
    actions: readonly string[],
    stepsFor: (target: Target) => Iterable<StressStep>,
    options: Partial<AttemptOptions> = {},
  ): Promise<AttemptResult> {
    const { plan = this.#plan } = options
    const react = new ReactWatcher()
    const target = plan.setup ? await this.#setUp(plan.setup) : liveTarget(this.#live.app(), this.#originals)
    if (!target) return { steps: [], violation: undefined }
    try {
      react.findRoots()
      await react.flush()
      const destinations = new Map(actions.map((action) => [action, findDestination(target, action)]))
      checkFaults(plan.faults, target)
      const { send, write, onRead } = this.#live
      const shared = { pacer: this.#pacer, lateHandlers: this.#lateHandlers, send, write, onRead }
      const attempt = new Attempt({ ...options, ...shared, plan, target, destinations, react })
      await outsideAct(() => attempt.run(stepsFor(target)))
      // The few steps that shrinking tries may well change nothing.
      if (options.statistics && !this.#pacer.isStopped) attempt.nameClashes.check()
      return attempt
    } finally {
      await outsideAct(async () => {
        this.#write(() => target.putBack())
        if (!target.isLive) return
        await react.flush()
        // Again, because an effect may write when it sees the original values.
        this.#write(() => target.putBack())
        await react.flush()
      })
      await target.teardown?.()
    }
  }

  /** Gives nothing if the test is stopped first. An app that is ready too late is still torn down. */
  async #setUp(setup: NonNullable<Plan['setup']>): Promise<Target | undefined> {
    if (this.#pacer.isStopped) return undefined
    const pending = freshTarget(setup, this.#originals)
    const target = await this.#pacer.unlessStopped(pending)
    // The test is over by then, so there is nobody to tell of an error.
    if (!target) pending.then((late) => late.teardown?.()).catch(() => undefined)
    return target
  }

  #reportOf({ violation, steps }: AttemptResult): StressReport {
    this.#statistics.sampleMemory()
    const report = { ...this.#statistics.report(), wasStopped: this.#pacer.isStopped }
    if (!violation) return report
    const { unsettled = [], signature: _signature, ...facts } = violation
    return {
      ...report,
      unsettled,
      failure: { ...facts, steps, isMinimal: false, originalSteps: steps.length },
    }
  }

  async #shrink(report: StressReport, failure: StressFailure, violation: Violation): Promise<StressFailure> {
    const { attempts, milliseconds } = this.#plan.shrink
    const deadline = performance.now() + milliseconds
    const slowest = Math.max(
      0,
      ...Object.entries(report.byAction).map(([action, { longest }]) =>
        violation.unsettled?.includes(action) ? 0 : longest,
      ),
    )
    const { factor, minimum } = SHRINK_TIMEOUT
    const shortTimeout = Math.min(this.#plan.settleTimeout, Math.max(minimum, slowest * factor))
    let made = 0
    let { error } = violation

    const breaks = async (
      steps: StressStep[],
      settleTimeout = violation.unsettled ? shortTimeout : this.#plan.settleTimeout,
    ): Promise<StressStep[] | undefined> => {
      made++
      const attempt = await this.#attempt(actionsOf(steps), () => steps, {
        plan: { ...this.#plan, settleTimeout },
      }).catch((thrown: unknown) => {
        // A handler that the run used up, such as a `once` in the live app, is gone for good.
        if (thrown instanceof UsageError) return undefined
        throw thrown
      })
      const found = attempt?.violation
      if (found?.invariant !== violation.invariant || found.signature !== violation.signature)
        return undefined
      const madeSteps = attempt?.steps ?? []
      // An app that began valid, and is now broken before any step, has kept something from an earlier attempt.
      if (madeSteps.length === 0 && failure.steps.length > 0) return undefined
      error = found.error
      return madeSteps
    }
    const withSteps = (steps: StressStep[]): StressFailure => ({
      ...failure,
      steps,
      ...(error !== undefined && { error }),
    })

    this.#reportSoFar = report
    const { steps, isMinimal } = await shrink(failure.steps, {
      breaks,
      hasBudget: () => made < attempts && performance.now() < deadline && !this.#pacer.isStopped,
      onShorter: (shorter) => (this.#reportSoFar = { ...report, failure: withSteps(shorter) }),
    })
    for (let chance = 0; chance < REPRODUCTIONS && !this.#pacer.isStopped; chance++) {
      if (await breaks(steps, this.#plan.settleTimeout))
        return { ...withSteps(steps), isMinimal, reproduces: true }
    }
    return this.#pacer.isStopped ? withSteps(steps) : { ...failure, reproduces: false }
  }

  #reportProgress(): void {
    const now = performance.now()
    if (now < this.#nextProgress) return
    this.#nextProgress = now + PROGRESS_MS
    const memory = this.#statistics.sampleMemory()
    const phase: StressProgress['phase'] = this.#reportSoFar ? 'shrinking' : 'running'
    this.#plan.onProgress?.({ phase, report: this.#reportSoFar ?? this.#statistics.report(), memory })
  }
}
