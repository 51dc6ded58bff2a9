import type { SkipReason } from '../../observer/observer.ts'
import { isInstance } from '../../realms.ts'
import { admits } from '../handlers/handler-filter.ts'
import { removeHandler } from '../handlers/handler-table.ts'
import type { Registration } from '../handlers/registration.ts'
import { rejoin } from './dispatch-queue.ts'
import { debounceCall, type GatedCall, passesThrottle, withdraw } from './gate.ts'
import { HandlerRun } from './handler-run.ts'
import type { Pipeline } from './pipeline.ts'
import type { Wait } from './wait.ts'

/** Takes a handler that a dispatch has reached through the filter, its condition and its gates, and runs it. */
export function takeTurn(pipeline: Pipeline, registration: Registration): void {
  const { payload } = pipeline
  const { condition, debounce } = registration.config
  const filter = pipeline.options?.filter
  if (registration.isRemoved) return skip(pipeline, registration, 'removed')
  try {
    if (filter && !admits(filter, registration)) return skip(pipeline, registration, 'filter')
    if (condition) {
      const holds: unknown = condition(payload)
      if (!holds) return skip(pipeline, registration, 'condition')
      if (isInstance(holds, Promise)) {
        throw new TypeError(`${pipeline.label()}: the condition of "${registration.id}" must not be async.`)
      }
    }
  } catch (error) {
    return new HandlerRun(pipeline, registration, payload, false).fail(error)
  }
  // Again, because the filter and the condition are the app's code.
  if (registration.isRemoved) skip(pipeline, registration, 'removed')
  else if (debounce) hold(pipeline, registration, debounce)
  else run(pipeline, registration, payload, registration.blocking && pipeline.mode === 'sequential')
}

/** Makes a turn wait for its handler's debounce. The dispatch goes on meanwhile, but does not settle. */
function hold(pipeline: Pipeline, registration: Registration, delay: number): void {
  // As it is now: later handlers may modify it.
  const { payload } = pipeline
  const { gate } = registration
  const runUnlessRemoved = (): void =>
    registration.isRemoved
      ? skip(pipeline, registration, 'removed')
      : run(pipeline, registration, payload, false)
  const turn: Wait & GatedCall = {
    registration,
    isRunning: false,
    isDebounce: true,
    pass: () => rejoin(pipeline, () => pipeline.resume(turn, runUnlessRemoved)),
    drop(reason) {
      // A hook removes its handler in an insertion effect, where the dispatch's listeners must not set state.
      if (reason === 'removed')
        return void Promise.resolve().then(() => pipeline.resume(turn, runUnlessRemoved))
      skip(pipeline, registration, reason)
      pipeline.resume(turn)
    },
    abandon(_reason, timeout) {
      withdraw(gate, turn)
      skip(pipeline, registration, timeout ? 'error' : 'abort')
    },
  }
  pipeline.waitFor(turn, false)
  debounceCall(gate, turn, delay)
}

function run(pipeline: Pipeline, registration: Registration, payload: unknown, blocks: boolean): void {
  const { throttle, once } = registration.config
  if (throttle && !pipeline.admitted?.has(registration)) {
    if (!passesThrottle(registration.gate, throttle)) return skip(pipeline, registration, 'throttled')
    if (pipeline.options?.retryOnError) (pipeline.admitted ??= new Set()).add(registration)
  }
  const handlerRun = new HandlerRun(pipeline, registration, payload, blocks)
  // Before the call, so that neither a nested dispatch nor a concurrent one can reach it again.
  if (once) removeHandler(pipeline.host, registration)
  handlerRun.start()
}

function skip(pipeline: Pipeline, registration: Registration, reason: SkipReason): void {
  if (process.env.NODE_ENV !== 'production') pipeline.probe?.skipped([registration], reason)
}
