import { contain } from '../../errors.ts'
import { checkMode, toMode } from '../execution-mode.ts'
import { clearHandlers } from '../handlers/handler-table.ts'
import { nameAction } from '../labels.ts'
import { tell } from '../listeners.ts'
import { checkAction } from '../payloads.ts'
import { modeOf, type RegisterState } from '../register-state.ts'
import { clearStatistics, startClock } from '../statistics.ts'
import { onAbort, timeoutError } from './abort.ts'
import { currentParent, enter, executing, leave, runaway } from './call-stack.ts'
import { checkDispatchOptions, type ExecutionOptions } from './dispatch-options.ts'
import { enqueue, isNested, warnOfJump } from './dispatch-queue.ts'
import { extendedResultOf, startReport } from './execution-report.ts'
import { debounceCall, type Gate, type GatedCall, passesThrottle, withdraw } from './gate.ts'
import { Pipeline } from './pipeline.ts'
import { loadRoute } from './route.ts'

/** Makes a dispatch that has not begun. Throws for an argument that cannot work. */
export function prepare(
  host: RegisterState,
  action: string,
  payload: unknown,
  options?: ExecutionOptions,
): Pipeline {
  if (process.env.NODE_ENV !== 'production') {
    checkAction(host.settings.name, action)
    if (options !== undefined) checkDispatchOptions(nameAction(host.settings.name, action), options)
  }
  return new Pipeline(host, action, payload, options)
}

/** Takes a dispatch through its gates and the queue to its start. */
export function launch(pipeline: Pipeline): Pipeline {
  const { host, options } = pipeline
  pipeline.number = ++host.dispatches
  pipeline.parent = currentParent()
  if (process.env.NODE_ENV !== 'production')
    pipeline.probe = host.probe?.dispatchStarted(pipeline.action, pipeline.payload)
  if (host.executionListeners.size > 0) tellWhenSettled(pipeline)
  if (options || host.settings.concurrency < Infinity) {
    track(pipeline)
    admit(pipeline, options ?? {})
  } else {
    start(pipeline)
    track(pipeline)
  }
  return pipeline
}

/** Lists a dispatch as pending until it settles. */
export function track(pipeline: Pipeline): Pipeline {
  if (pipeline.isSettled) return pipeline
  const { pending } = pipeline.host
  pending.add(pipeline)
  pipeline.onSettled(() => pending.delete(pipeline))
  return pipeline
}

/** Settles every unfinished dispatch as aborted, and empties the register. */
export function destroyRegister(host: RegisterState): void {
  const abort = { reason: `"${host.settings.name}" was destroyed.` }
  for (const pipeline of [...host.pending, ...executing().filter((other) => other.host === host)]) {
    pipeline.startedAt = undefined
    pipeline.cancel(abort)
  }
  clearHandlers(host)
  // Cancelling runs abort listeners, and what they dispatch is unfinished too.
  for (const pipeline of Array.from(host.pending)) pipeline.cancel(abort)
  host.gates.clear()
  clearStatistics(host)
}

function admit(pipeline: Pipeline, { signal, debounce, throttle, immediate }: ExecutionOptions): void {
  const { host } = pipeline
  // So that one which never starts can tell which handlers it missed.
  loadRoute(pipeline)
  if (signal) pipeline.onSettled(onAbort(signal, (abort) => pipeline.cancel(abort)))
  if (pipeline.isSettled) return

  // Decided now: once a debounce has passed, the handler that dispatched is no longer on the stack.
  const isOwn = immediate || isNested(pipeline)
  const jumps = !isOwn && !host.settings.strictQueue && executing().some(({ isSettled }) => !isSettled)
  const pass = (): void => {
    if (throttle && !passesThrottle(gateOf(pipeline), throttle)) return pipeline.drop('throttled')
    if (process.env.NODE_ENV !== 'production' && jumps) warnOfJump(pipeline)
    if (isOwn || jumps || host.settings.concurrency === Infinity) start(pipeline)
    else enqueue(pipeline, () => start(pipeline))
  }
  if (!debounce) return pass()
  const gate = gateOf(pipeline)
  const call: GatedCall = { pass, drop: () => pipeline.drop('debounced') }
  pipeline.onSettled(() => withdraw(gate, call))
  debounceCall(gate, call, debounce)
}

function gateOf({ host: { gates }, action }: Pipeline): Gate {
  const gate = gates.get(action) ?? {}
  gates.set(action, gate)
  return gate
}

/** Runs the handlers that the action has now. */
function start(pipeline: Pipeline): void {
  const { host, options } = pipeline
  const mode = options?.executionMode ?? modeOf(host, pipeline.action)
  if (process.env.NODE_ENV !== 'production' && options) checkMode(host, pipeline.label(), mode)
  loadRoute(pipeline)
  pipeline.mode = toMode(mode)
  pipeline.startedAt = startClock(host, pipeline.route.handlers)
  const timeout = options?.timeout ?? Infinity
  if (timeout < Infinity) limitTime(pipeline, timeout)
  pipeline.advance()
}

function limitTime(pipeline: Pipeline, timeout: number): void {
  const timer = setTimeout(() => {
    const culprit = pipeline.awaited()
    const message = `${pipeline.label()} timed out after ${timeout} ms, waiting for "${culprit?.id}".`
    pipeline.expire(culprit, timeoutError(message))
  }, timeout)
  pipeline.onSettled(() => clearTimeout(timer))
}

function tellWhenSettled(pipeline: Pipeline): void {
  const report = startReport(pipeline)
  pipeline.onSettled(() => {
    const where = pipeline.label()
    contain(where, 'a listener or merger', () => {
      const result = extendedResultOf(pipeline, report)
      // On the stack, so that a listener which dispatches without end is stopped as a handler would be.
      enter(pipeline)
      if (!runaway) tell(where, pipeline.host.executionListeners, pipeline.action, result)
      const loop = leave()
      if (loop?.origin === pipeline) throw loop.error
    })
  })
}
