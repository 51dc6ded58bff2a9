import {
  actionsOf,
  checkFaults,
  findDestination,
  liveTarget,
  usageError,
  pause,
  storesByName,
  type StressOptions,
  type StressReport,
  type StressStep,
} from '../../../stress/internal.ts'
import { findScenario, type StressService } from './stress-service.ts'

const GLOBAL = 'actionscopeStress'
const READY_MS = 10_000
const POLL_MS = 25

/** Steps to make in the page, and what to make them with. */
export interface StressReplay extends Pick<StressOptions, 'failOnError' | 'allowLostHandlers' | 'faults'> {
  /** The scenario that has the invariants, and the `setup` if there is one. */
  readonly scenario?: string | undefined
  /** By name, the values that the live stores are to start from. */
  readonly stores?: Readonly<Record<string, unknown>> | undefined
  readonly steps: readonly StressStep[]
}

/**
 * `window.actionscopeStress`, which `connectDevtools()` installs for browser tests. Each call first waits up to ten
 * seconds for the scenario, handlers and stores that it names, and leaves the stores as they were.
 */
export interface StressPage {
  /** Runs a scenario that the page has declared. `options` take the place of its own. */
  run(scenario: string, options?: StressOptions): Promise<StressReport>
  /** Makes exactly these steps, with the recorder on. */
  replay(replay: StressReplay): Promise<StressReport>
}

/** Returns a function that takes it away again. */
export function installStressPage(target: object, service: StressService): () => void {
  const page: StressPage = {
    async run(scenario, overrides) {
      const options = await whenReady(() => {
        const merged = { ...findScenario(scenario), ...overrides }
        return checked(service, merged, Object.keys(merged.actions ?? {}), [])
      })
      return (await service.run(options)).report
    },
    async replay(replay) {
      const actions = actionsOf(replay?.steps)
      const { scenario, stores = {}, steps, ...overrides } = replay
      const options = await whenReady(() => {
        const merged = { ...(scenario !== undefined && findScenario(scenario)), ...overrides }
        return checked(service, merged, actions, Object.keys(stores))
      })
      return service.replay(options, steps, stores)
    },
  }
  Reflect.defineProperty(target, GLOBAL, { value: page, configurable: true })
  return () => {
    // Another copy of the package may have put its own there since.
    if (Reflect.get(target, GLOBAL) === page) Reflect.deleteProperty(target, GLOBAL)
  }
}

/** Gives back the options, or throws if the live app lacks something that they need. */
function checked(
  { app }: StressService,
  options: StressOptions,
  actions: string[],
  stores: string[],
): StressOptions {
  if (options.setup) return options
  const target = liveTarget(app)
  for (const action of new Set(actions)) findDestination(target, action)
  checkFaults(options.faults ?? [], target)
  const known = storesByName(app.stores)
  const missing = stores.find((name) => !known.get(name)?.restore)
  if (missing !== undefined) throw usageError(`there is no store "${missing}" that can be set.`)
  return options
}

/** Tries until `attempt` stops throwing: the app may still be mounting. */
async function whenReady<Result>(attempt: () => Result): Promise<Result> {
  const deadline = performance.now() + READY_MS
  for (;;) {
    try {
      return attempt()
    } catch (error) {
      if (performance.now() >= deadline) throw error
    }
    await pause(POLL_MS)
  }
}
