import type { StoreSubject } from '../../../runtime/observer/subjects.ts'
import {
  Engine,
  usageError,
  pause,
  scenarios,
  storesByName,
  type LiveApp,
  type LiveSource,
  type StoreValues,
  type StressOptions,
  type StressReport,
  type StressStep,
} from '../../../stress/internal.ts'
import { STRESS_TRIGGER } from '../../protocol/records.ts'
import type { History } from '../history/history.ts'
import type { ActionRecorder } from '../recorder/action-recorder.ts'
import type { PausableObserver } from '../recorder/pausable-observer.ts'
import type { StoreRecorder } from '../recorder/store-recorder.ts'
import type { TimeMachine } from '../recorder/time-machine.ts'
import { statesSeen, watchDispatches } from './read-history.ts'
import { shownApp } from './shown-app.ts'

/** How long a test waits for the app's own dispatches to end, before it begins all the same. */
const APP_WAIT_MS = 2000
const POLL_MS = 20

/** A run's report, and what the live stores that it touched held when it began. */
export interface Outcome {
  readonly report: StressReport
  readonly start: StoreValues
}

interface ServiceInputs {
  readonly history: History
  readonly actions: ActionRecorder
  readonly stores: StoreRecorder
  readonly pausable: PausableObserver
  readonly timeMachine: TimeMachine
}

/**
 * Runs stress tests in this page, one at a time, whoever asks. Its methods throw at once for what can be known at
 * once, and reject for the rest.
 */
export class StressService {
  readonly #inputs: ServiceInputs
  #isBusy = false

  constructor(inputs: ServiceInputs) {
    this.#inputs = inputs
  }

  /** A run or a replay is under way, and will put the stores back when it ends. */
  get isBusy(): boolean {
    return this.#isBusy
  }

  get app(): LiveApp {
    const { actions, stores, pausable } = this.#inputs
    return shownApp(actions, stores, pausable.attachedInPause())
  }

  /** None of the run's traffic is recorded. */
  run(options: StressOptions): Promise<Outcome> {
    const { pausable, stores } = this.#inputs
    const touched = new Set<StoreSubject | string | symbol>()
    const engine = new Engine(options, { ...this.#source(), onRead: (name) => touched.add(name) })
    return this.#exclusively(options, async () => {
      const named = options.setup
        ? []
        : [...storesByName(this.app.stores)].filter(([, store]) => store.restore)
      const before = named.map(([name, store]) => [name, store.read(), store] as const)
      // A `setup` makes thousands of stores, which must not be kept alive.
      pausable.pause((store) => {
        if (!options.setup) touched.add(store)
      })
      try {
        const report = await engine.run()
        const start = before.filter(([name, , store]) => touched.has(name) || touched.has(store))
        return { report, start: Object.fromEntries(start.map(([name, value]) => [name, value])) }
      } finally {
        pausable.resume()
        stores.catchUp()
      }
    })
  }

  /** Makes the steps, from the stores' values in `start`, with the recorder on. The stores are put back. */
  replay(options: StressOptions, steps: readonly StressStep[], start: StoreValues): Promise<StressReport> {
    const engine = new Engine(options, this.#source())
    return this.#exclusively(options, () => engine.replay(steps, start))
  }

  #source(): LiveSource {
    return {
      app: () => this.app,
      seen: () => statesSeen(this.#inputs.history, this.#inputs.stores),
      send: (dispatch) => this.#inputs.actions.dispatchAs(STRESS_TRIGGER, dispatch),
      write: (work) => this.#inputs.stores.asPanel(work),
    }
  }

  #exclusively<Result>({ signal }: StressOptions, work: () => Promise<Result>): Promise<Result> {
    if (this.#isBusy) throw new Error('A stress test is already running.')
    this.#isBusy = true
    return this.#waitForApp(signal)
      .then(() => {
        this.#inputs.timeMachine.interrupt('A stress test began')
        return work()
      })
      .finally(() => (this.#isBusy = false))
  }

  /** What a dispatch of the app's own wrote during a test, such as data that it was loading, would be undone. */
  async #waitForApp(signal: AbortSignal | undefined): Promise<void> {
    const isInFlight = watchDispatches(this.#inputs.history)
    const deadline = performance.now() + APP_WAIT_MS
    while (isInFlight() && !signal?.aborted && performance.now() < deadline) await pause(POLL_MS)
  }
}

/** Throws, naming those that there are, if the app has declared no such scenario. */
export function findScenario(name: string): StressOptions {
  const scenario = scenarios.get(name)
  if (scenario) return scenario
  const known = [...scenarios.keys()].map((each) => `"${each}"`).join(', ')
  throw usageError(`there is no scenario "${name}". The page has declared ${known || 'none'}.`)
}
