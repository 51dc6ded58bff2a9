import {
  messageOf,
  toPlan,
  type StoreValues,
  type StressOptions,
  type StressProgress,
  type StressReport,
  type StressStep,
} from '../../../stress/internal.ts'
import type { CommandOf } from '../../protocol/panel-messages.ts'
import type { StressStatus } from '../../protocol/stress-messages.ts'
import type { Capture } from '../history/capture.ts'
import type { ActionRecorder } from '../recorder/action-recorder.ts'
import { tickedActions } from './shown-app.ts'
import { describeError, describeFailure, describeFigures, describeRecipe } from './stress-facts.ts'
import { findScenario, type StressService } from './stress-service.ts'

/** Runs are numbered across panels, so that one whose session was closed never mistakes a new run for its last. */
let lastRun = 0

/** Runs one panel's stress tests, and tells it how they go. */
export class StressRunner {
  /** The latest status, kept for a panel that comes back after a break. */
  status: StressStatus | undefined
  readonly #actions: ActionRecorder
  readonly #capture: Capture
  readonly #service: StressService
  readonly #onStatus: (status: StressStatus) => void
  #stop: AbortController | undefined
  /** The last failure, with the app's own objects in it. */
  #failed: { options: StressOptions; steps: StressStep[]; start: StoreValues } | undefined

  constructor(
    service: StressService,
    actions: ActionRecorder,
    capture: Capture,
    onStatus: (status: StressStatus) => void,
  ) {
    this.#actions = actions
    this.#capture = capture
    this.#service = service
    this.#onStatus = onStatus
  }

  /** Throws, with nothing dispatched, if the test cannot be run as asked. */
  start({ source, settings, faults }: CommandOf<'start-stress'>): void {
    const capture = this.#capture
    const base: StressOptions =
      typeof source === 'string' ? findScenario(source) : { actions: tickedActions(this.#actions, source) }
    const options: StressOptions = { ...base, ...settings, faults: [...(base.faults ?? []), ...faults] }
    const { count, duration } = toPlan(options)
    const measure = (report: StressReport): Pick<StressStatus, 'figures' | 'progress'> => ({
      figures: describeFigures(report),
      progress: Math.min(1, Math.max(report.totalActions / count, report.duration / duration)),
    })
    const onProgress = (progress: StressProgress): void => {
      const { phase, report, memory } = progress
      const failure = report.failure && describeFailure(report.failure, capture)
      this.#update({ state: phase, ...measure(report), memory, failure })
      base.onProgress?.(progress)
    }

    const stop = new AbortController()
    const outcome = this.#service.run({ ...options, signal: stop.signal, onProgress })
    this.#stop = stop
    this.#failed = undefined
    this.status = { run: ++lastRun, state: 'running', progress: 0, memory: null }
    this.#onStatus(this.status)
    outcome.then(
      ({ report, start }) => {
        const { failure, wasStopped } = report
        const scenario = typeof source === 'string' ? source : undefined
        this.#failed = failure && { options, steps: failure.steps, start }
        this.#update({
          state: wasStopped ? 'stopped' : 'finished',
          ...measure(report),
          failure:
            failure && describeFailure(failure, capture, describeRecipe(scenario, options, start, capture)),
        })
      },
      (error: unknown) => this.#update({ state: 'stopped', error: this.#describeError(error) }),
    )
  }

  replay(): void {
    if (!this.#failed) throw new Error('The page no longer has this failure. Run the test again.')
    const { options, steps, start } = this.#failed
    const stop = new AbortController()
    const outcome = this.#service.replay({ ...options, signal: stop.signal }, steps, start)
    this.#stop = stop
    this.#update({ replay: 'running', error: undefined })
    outcome.then(
      ({ failure, wasStopped }) =>
        this.#update({ replay: failure ? 'broke' : wasStopped ? undefined : 'held' }),
      (error: unknown) => this.#update({ replay: undefined, error: this.#describeError(error) }),
    )
  }

  stop(): void {
    this.#stop?.abort()
  }

  #describeError(error: unknown): string {
    return describeError(messageOf(error), this.#capture)
  }

  #update(change: Partial<StressStatus>): void {
    if (!this.status) return
    this.status = { ...this.status, ...change }
    this.#onStatus(this.status)
  }
}
