import type { HandlerFacts } from '../../runtime/observer/subjects.ts'
import type { Target } from '../app/target.ts'
import { usageError } from '../errors.ts'
import type { StressFault } from '../options.ts'
import { pause } from '../pacer.ts'
import { seeded } from '../steps/random.ts'

/** Thrown in a handler's place. */
export class InjectedError extends Error {
  override name = 'InjectedError'
}

function appliesTo({ handler, action }: StressFault, facts: HandlerFacts): boolean {
  return facts.id === handler && (action ?? facts.action) === facts.action
}

/** Throws if a fault has no handler to apply to. */
export function checkFaults(faults: readonly StressFault[], { registers }: Target): void {
  for (const fault of faults) {
    if (registers.some(({ handlers }) => !handlers))
      throw usageError('faults need a development build of the runtime.')
    if (registers.some(({ handlers }) => handlers?.().some((facts) => appliesTo(fault, facts)))) continue
    throw usageError(`a fault names the handler "${fault.handler}", and there is none with that id.`)
  }
}

/** Wraps the handlers of one step. When `end` is aborted, a delay ends and no more faults are injected. */
export function createInjector(
  faults: readonly StressFault[],
  faultSeed: number,
  end: AbortSignal,
): (handler: HandlerFacts, invoke: () => unknown) => unknown {
  const runs = new Map<string, number>()
  return (handler, invoke) => {
    const matching = faults.filter((fault) => appliesTo(fault, handler))
    if (matching.length === 0 || end.aborted) return invoke()
    // A handler that is retried gets new random numbers.
    const name = `${handler.action} ${handler.id}`
    runs.set(name, (runs.get(name) ?? 0) + 1)
    const random = seeded(faultSeed, `${name} ${runs.get(name)}`)
    const wait = matching.reduce((sum, { delay = 0 }) => sum + Math.ceil(random() * delay), 0)
    const isError = matching.some(({ errorRate = 0 }) => random() < errorRate)
    const run = (): unknown => {
      if (isError && !end.aborted) throw new InjectedError(`A stress test made "${handler.id}" fail.`)
      return invoke()
    }
    return wait > 0 ? pause(wait, undefined, end).then(run) : run()
  }
}
