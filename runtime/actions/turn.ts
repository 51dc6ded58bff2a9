import type { SkipReason } from '../observer/observer.ts'
import type { Debounce, GatedCall } from './gate.ts'
import { HandlerRun } from './handler-run.ts'
import type { Pipeline } from './pipeline.ts'
import type { Registration } from './registration.ts'

/** Takes a handler that a dispatch has reached through its condition and its gates, and runs it if they allow. */
export function takeTurn(pipeline: Pipeline, registration: Registration): void {
  const { payload } = pipeline
  const { condition, debounce } = registration
  if (registration.isRemoved) return skip(pipeline, registration, 'removed')
  try {
    if (condition && !condition(payload)) return skip(pipeline, registration, 'condition')
  } catch (error) {
    return new HandlerRun(pipeline, registration).fail(error)
  }
  if (debounce) debounce.hold(new DebouncedTurn(pipeline, registration, debounce))
  else run(pipeline, registration, payload, registration.blocking)
}

/** A turn that waits for its handler's debounce. The dispatch goes on meanwhile, but does not settle. */
export class DebouncedTurn implements GatedCall {
  readonly #pipeline: Pipeline
  readonly #registration: Registration
  readonly #debounce: Debounce
  /** As it was when the handler was reached: later handlers may modify it. */
  readonly #payload: unknown

  constructor(pipeline: Pipeline, registration: Registration, debounce: Debounce) {
    this.#pipeline = pipeline
    this.#registration = registration
    this.#debounce = debounce
    this.#payload = pipeline.payload
    pipeline.waitFor(this, false)
  }

  pass(): void {
    this.#pipeline.resume(this, () => run(this.#pipeline, this.#registration, this.#payload, false))
  }

  drop(reason: SkipReason): void {
    skip(this.#pipeline, this.#registration, reason)
    this.#pipeline.resume(this)
  }

  /** Leaves the gate, which clears its timer. */
  withdraw(): void {
    this.#debounce.drop('abort')
  }
}

function run(pipeline: Pipeline, registration: Registration, payload: unknown, blocks: boolean): void {
  if (registration.throttle?.admit() === false) return skip(pipeline, registration, 'throttled')
  const handlerRun = new HandlerRun(pipeline, registration)
  // Before the call, so that neither a nested dispatch nor a concurrent one can reach it again.
  if (registration.once) pipeline.host.table.remove(registration)
  if (handlerRun.start(payload)) pipeline.waitFor(handlerRun, blocks)
}

function skip(pipeline: Pipeline, registration: Registration, reason: SkipReason): void {
  if (process.env.NODE_ENV !== 'production') pipeline.probe?.skipped([registration], reason)
}
