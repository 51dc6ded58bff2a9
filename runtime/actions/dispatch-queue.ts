import { timeoutError } from './abort.ts'
import type { Dispatcher } from './dispatcher.ts'
import type { Pipeline } from './pipeline.ts'
import { concurrencyOf } from './register-config.ts'
import { warnOnce } from '../warnings.ts'

const WARN_AFTER = 2000

interface Waiter {
  readonly pipeline: Pipeline
  readonly priority: number
  readonly start: () => void
  readonly stopWatching: () => void
}

/** Lets only so many dispatches run at a time. */
export class DispatchQueue {
  readonly #host: Dispatcher
  readonly #running = new Set<Pipeline>()
  /** In the order of leaving. */
  readonly #waiting: Waiter[] = []
  /** Those that gave up their place while they wait for a handler's debounce. */
  readonly #aside = new WeakSet<Pipeline>()
  #movedAt = -Infinity

  constructor(host: Dispatcher) {
    this.#host = host
  }

  get length(): number {
    return this.#waiting.length
  }

  /** Calls `start` now if there is room for the dispatch, or else in its turn. */
  add(pipeline: Pipeline, start: () => void): void {
    const waiting = this.#waiting
    if (waiting.length === 0 && this.#hasRoom()) return this.#start(pipeline, start)
    if (process.env.NODE_ENV !== 'production') pipeline.probe?.noted('queued')
    const priority = pipeline.options?.queuePriority ?? 0
    const waiter = { pipeline, priority, start, stopWatching: this.#watch(pipeline) }
    waiting.splice(waiting.findLastIndex((other) => other.priority >= priority) + 1, 0, waiter)
    pipeline.onSettled(() => {
      waiter.stopWatching()
      // Still here only if it was cancelled or timed out.
      const index = this.#running.has(pipeline) ? -1 : waiting.indexOf(waiter)
      if (index >= 0) waiting.splice(index, 1)
    })
  }

  /** Frees the place of a dispatch that only waits for a debounce, or no later call could ever supersede it. */
  stepAside(pipeline: Pipeline): void {
    if (this.#leave(pipeline)) this.#aside.add(pipeline)
  }

  /** Calls `resume` once the dispatch has a place again, or now if it never gave one up. */
  rejoin(pipeline: Pipeline, resume: () => void): void {
    if (this.#aside.has(pipeline)) this.add(pipeline, resume)
    else resume()
  }

  /** Fills the free places in a microtask, so that no dispatch starts inside the code that ended another. */
  refill(): void {
    if (this.#waiting.length === 0) return
    void Promise.resolve().then(() => {
      while (this.#hasRoom()) {
        const next = this.#waiting.shift()
        if (!next) break
        next.stopWatching()
        this.#start(next.pipeline, next.start)
      }
    })
  }

  #hasRoom(): boolean {
    return this.#running.size < concurrencyOf(this.#host.settings)
  }

  #start(pipeline: Pipeline, start: () => void): void {
    this.#aside.delete(pipeline)
    this.#running.add(pipeline)
    start()
    pipeline.onSettled(() => this.#leave(pipeline))
  }

  #leave(pipeline: Pipeline): boolean {
    if (!this.#running.delete(pipeline)) return false
    this.#movedAt = performance.now()
    this.refill()
    return true
  }

  /** A handler that awaits a dispatch which is queued behind its own would otherwise wait for ever. */
  #watch(pipeline: Pipeline): () => void {
    const describe = (time: number): string => {
      const running = [...this.#running].map(({ action }) => `"${action}"`).join(', ')
      const advice = 'If a handler there awaits it, dispatch it with { immediate: true }.'
      return `${pipeline.label()} has waited ${time} ms in the queue behind ${running}. ${advice}`
    }
    const { queueTimeout } = this.#host.settings
    const stopTimeout = this.#whenStalled(queueTimeout, () =>
      pipeline.expire(undefined, timeoutError(describe(queueTimeout))),
    )
    const stopWarning =
      process.env.NODE_ENV !== 'production'
        ? this.#whenStalled(WARN_AFTER, () => warnOnce(this, describe(WARN_AFTER)))
        : undefined
    return () => {
      stopTimeout()
      stopWarning?.()
    }
  }

  /** Calls back once the queue has stood still for so long, counting from now at the earliest. */
  #whenStalled(time: number, callback: () => void): () => void {
    const check = (): void => {
      const left = this.#movedAt + time - performance.now()
      if (left > 0) timer = setTimeout(check, left)
      else callback()
    }
    let timer = time < Infinity ? setTimeout(check, time) : undefined
    return () => clearTimeout(timer)
  }
}
