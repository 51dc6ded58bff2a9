import { modeOf, type RegisterState, startTime } from '../register-state.ts'
import { isIdle, setDirect } from './call-stack.ts'
import { Controller } from './controller.ts'
import { type HandlerRun, isThenable } from './handler-run.ts'
import { Pipeline } from './pipeline.ts'

/** Whether a dispatch without options or listeners has nothing to do but call its handlers in turn. */
export function canDispatchDirectly(register: RegisterState, action: string): boolean {
  if (process.env.NODE_ENV !== 'production' && register.probe?.isWatching(action)) return false
  return isIdle() && register.settings.concurrency === Infinity && modeOf(register, action) === 'sequential'
}

/**
 * Calls the handlers in a bare loop, because a `Pipeline` costs more to make than most dispatches take to run.
 * One takes over, at the point that was reached, as soon as anything happens but a plain call and return: a
 * handler has a condition or a gate, uses its controller, dispatches, gives a promise or throws. Gives that
 * pipeline, or else the results.
 */
export function dispatchDirectly(
  register: RegisterState,
  action: string,
  payload: unknown,
  ordinal: number,
  onTakeOver: (pipeline: Pipeline) => void,
): Pipeline | unknown[] {
  const handlers = register.table.of(action)
  const startedAt = startTime(register, handlers.length)
  const results: unknown[] = []
  let position = 0
  let isSettled = false
  let pipeline: Pipeline | undefined

  function takeOver(): Pipeline {
    if (pipeline) return pipeline
    pipeline = new Pipeline(register, action, payload, undefined, results)
    pipeline.takeOver(ordinal, { handlers, position, startedAt, isSettled })
    onTakeOver(pipeline)
    return pipeline
  }

  setDirect(takeOver)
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
      const getRun = (): HandlerRun =>
        (run ??= takeOver().runner.createRun({ registration, payload, blocks: blocking, ordinal: 1 }))
      try {
        const returned = handler(payload, new Controller(getRun))
        if (pipeline || isThenable(returned)) takeOver().runner.onReturn(getRun(), returned)
        else if (returned !== undefined) results.push(returned)
      } catch (error) {
        takeOver().runner.onThrow(getRun(), error)
      }
    }
  } finally {
    setDirect(undefined)
    pipeline?.proceed()
  }

  if (pipeline) return pipeline
  isSettled = true
  if (startedAt !== undefined) register.statistics.add(action, startedAt, false, false)
  return results
}
