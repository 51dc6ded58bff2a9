import { isInstance } from '../../realms.ts'
import { admits } from '../handlers/handler-filter.ts'
import { removeHandler } from '../handlers/handler-table.ts'
import type { Registration } from '../handlers/registration.ts'
import { rejoin } from './dispatch-queue.ts'
import { debounceCall, type GatedCall, passesThrottle, withdraw } from './gate.ts'
import { HandlerRun } from './handler-run.ts'
import type { Pipeline } from './pipeline.ts'
import { followSuccessor } from './route.ts'
import { isSuperseded, keepsOrder, skip } from './skips.ts'
import type { Wait } from './wait.ts'

/** Takes a handler that a dispatch has reached through the filter, its condition and its gates, and runs it. */
export function takeTurn(pipeline: Pipeline, listed: Registration): void {
  const registration = followSuccessor(pipeline, listed)
  if (!registration) return skip(pipeline, listed, 'removed')
  const { payload } = pipeline
  const { condition, debounce } = registration.config
  const filter = pipeline.options?.filter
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
  if (debounce && registration.isActive) hold(pipeline, registration, debounce)
  else run(pipeline, registration, payload, registration.blocking && pipeline.mode === 'sequential')
}

/** Makes a turn wait for its handler's debounce. The dispatch goes on meanwhile, but does not settle. */
function hold(pipeline: Pipeline, registration: Registration, delay: number): void {
  if (isSuperseded(pipeline, registration)) return
  // As it is now: later handlers may modify it.
  const { payload } = pipeline
  const { gate } = registration
  const turn: Wait & GatedCall = {
    registration,
    isRunning: false,
    isDebounce: true,
    pass: () =>
      rejoin(pipeline, () => pipeline.resume(turn, () => run(pipeline, registration, payload, false))),
    drop(reason) {
      skip(pipeline, registration, reason)
      pipeline.resume(turn)
    },
    abandon(_reason, timeout) {
      withdraw(gate, turn)
      skip(pipeline, registration, timeout ? 'error' : 'abort')
    },
  }
  pipeline.waitFor(turn, false)
  gate.newest = pipeline.number
  debounceCall(gate, turn, delay)
}

function run(pipeline: Pipeline, listed: Registration, payload: unknown, blocks: boolean): void {
  // Again, because a debounce has taken time, and the filter and the condition are the app's code.
  const registration = followSuccessor(pipeline, listed)
  if (!registration) return skip(pipeline, listed, 'removed')
  if (isSuperseded(pipeline, registration)) return
  const { throttle, once } = registration.config
  if (throttle && !pipeline.admitted?.has(registration)) {
    if (!passesThrottle(registration, throttle)) return skip(pipeline, registration, 'throttled')
    if (pipeline.options?.retryOnError) (pipeline.admitted ??= new Set()).add(registration)
  }
  const handlerRun = new HandlerRun(pipeline, registration, payload, blocks)
  if (once) {
    // Before the call, so that neither a nested dispatch nor a concurrent one can reach it again.
    registration.isUsedUp = true
    removeHandler(pipeline.host, registration)
  }
  if (keepsOrder(pipeline, registration)) registration.gate.newest = pipeline.number
  handlerRun.start()
}
