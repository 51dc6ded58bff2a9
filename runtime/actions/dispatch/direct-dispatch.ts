import { handlersOf } from '../handlers/handler-table.ts'
import { modeOf, type RegisterState } from '../register-state.ts'
import { countDispatch, startClock } from '../statistics.ts'
import { enterDirectly, isIdle, leaveDirectly } from './call-stack.ts'
import { Controller } from './controller.ts'
import { track } from './dispatcher.ts'
import { HandlerRun, isThenable } from './handler-run.ts'
import { Pipeline } from './pipeline.ts'
import { promiseResults } from './results-promise.ts'

/** Whether a dispatch without options has nothing to do but call its handlers in turn. */
export function canDispatchDirectly(host: RegisterState, action: string): boolean {
  if (process.env.NODE_ENV !== 'production' && host.probe?.isWatching(action)) return false
  return (
    isIdle() &&
    host.executionListeners.size === 0 &&
    host.settings.concurrency === Infinity &&
    modeOf(host, action) === 'sequential'
  )
}

/**
 * Calls the handlers in a bare loop, because a `Pipeline` costs more to make than most dispatches take to run.
 * One takes over, at the point that was reached, as soon as anything happens but a plain call and return: a
 * handler has a condition or a gate, uses its controller, dispatches, gives a promise or throws.
 */
export function dispatchDirectly(host: RegisterState, action: string, payload: unknown): Promise<unknown[]> {
  const handlers = handlersOf(host, action)
  const startedAt = startClock(host, handlers)
  const number = ++host.dispatches
  const results: unknown[] = []
  let position = 0
  let isSettled = false
  let pipeline: Pipeline | undefined

  function takeOver(): Pipeline {
    if (pipeline) return pipeline
    pipeline = Object.assign(new Pipeline(host, action, payload), {
      number,
      results,
      startedAt,
      isSettled,
      route: { handlers, position },
    })
    if (!isSettled) pipeline.open()
    return pipeline
  }

  enterDirectly(takeOver)
  try {
    while (!pipeline && position < handlers.length) {
      const registration = handlers[position]
      if (!registration?.isPlain || !registration.isActive) {
        takeOver()
        break
      }
      position++
      const { handler, blocking } = registration
      let run: HandlerRun | undefined
      const getRun = (): HandlerRun => (run ??= new HandlerRun(takeOver(), registration, payload, blocking))
      try {
        const returned = handler(payload, new Controller(getRun))
        if (pipeline || isThenable(returned)) getRun().accept(returned)
        else if (returned !== undefined) results.push(returned)
      } catch (error) {
        getRun().catch(error)
      }
    }
  } finally {
    leaveDirectly()
    pipeline?.proceed()
  }

  if (pipeline) return promiseResults(track(pipeline))
  isSettled = true
  countDispatch(host, { action, startedAt })
  return Promise.resolve(results)
}
