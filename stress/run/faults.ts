import type { HandlerFacts } from '../../runtime/observer/subjects.ts'
import type { Target } from '../app/target.ts'
import { misuse } from '../errors.ts'
import type { StressFault } from '../options.ts'
import { pause } from '../pacer.ts'
import { seeded } from '../steps/random.ts'

/** Thrown in a handler's place. */
export class InjectedError extends Error {
  override name = 'InjectedError'
}

function strikes({ handler, action }: StressFault, facts: HandlerFacts): boolean {
  return facts.id === handler && (action ?? facts.action) === facts.action
}

/** Throws if a fault has no handler to strike. */
export function checkFaults(faults: readonly StressFault[], { registers }: Target): void {
  for (const fault of faults) {
    if (registers.some(({ handlers }) => !handlers))
      throw misuse('faults need a development build of the runtime.')
    if (registers.some(({ handlers }) => handlers?.().some((facts) => strikes(fault, facts)))) continue
    throw misuse(`a fault names the handler "${fault.handler}", and there is none with that id.`)
  }
}

/** Stands around the handlers of one step. When `removal` is aborted, a delay ends and nothing more strikes. */
export function createInjector(
  faults: readonly StressFault[],
  faultSeed: number,
  removal: AbortSignal,
): (handler: HandlerFacts, invoke: () => unknown) => unknown {
  const runs = new Map<string, number>()
  return (handler, invoke) => {
    const striking = faults.filter((fault) => strikes(fault, handler))
    if (striking.length === 0 || removal.aborted) return invoke()
    // A handler that is retried gets another throw of the dice.
    const name = `${handler.action} ${handler.id}`
    runs.set(name, (runs.get(name) ?? 0) + 1)
    const random = seeded(faultSeed, `${name} ${runs.get(name)}`)
    const wait = striking.reduce((sum, { delay = 0 }) => sum + Math.ceil(random() * delay), 0)
    const isError = striking.some(({ errorRate = 0 }) => random() < errorRate)
    const run = (): unknown => {
      if (isError && !removal.aborted) throw new InjectedError(`A stress test made "${handler.id}" fail.`)
      return invoke()
    }
    return wait > 0 ? pause(wait, undefined, removal).then(run) : run()
  }
}
