import { warnOnce } from '../../warnings.ts'
import type { RegisterState } from '../register-state.ts'
import { timeoutError } from './abort.ts'
import { executing } from './call-stack.ts'
import type { Pipeline } from './pipeline.ts'

const WARN_AFTER = 2000

/** Lets only so many dispatches run at a time. */
export interface Queue {
  readonly running: Set<Pipeline>
  /** In the order of leaving. */
  readonly waiting: Waiter[]
  /** When a dispatch last gave up its place. */
  movedAt: number
}

interface Waiter {
  readonly priority: number
  readonly start: () => void
}

/** Calls `start` now if there is room for the dispatch, or else in its turn. */
export function enqueue(pipeline: Pipeline, start: () => void): void {
  const { host } = pipeline
  const { running, waiting } = host.queue
  const takePlace = (): void => {
    pipeline.isAside = false
    running.add(pipeline)
    start()
    pipeline.onSettled(() => giveUpPlace(pipeline))
  }
  if (waiting.length === 0 && hasRoom(host)) return takePlace()

  if (process.env.NODE_ENV !== 'production') pipeline.probe?.noted('queued')
  const priority = pipeline.options?.queuePriority ?? 0
  const stopWatching = watch(pipeline)
  const waiter: Waiter = {
    priority,
    start() {
      stopWatching()
      takePlace()
    },
  }
  waiting.splice(waiting.findLastIndex((other) => other.priority >= priority) + 1, 0, waiter)
  pipeline.onSettled(() => {
    stopWatching()
    // Still here only if it was cancelled or timed out.
    const index = running.has(pipeline) ? -1 : waiting.indexOf(waiter)
    if (index >= 0) waiting.splice(index, 1)
  })
}

/** Whether an unsettled dispatch of the same register led to this one, and so may be waiting for it. */
export function isNested({ host, parent }: Pipeline): boolean {
  const isOwn = (other: Pipeline): boolean => other.host === host && !other.isSettled
  for (let ancestor = parent; ancestor; ancestor = ancestor.parent) if (isOwn(ancestor)) return true
  return executing().some(isOwn)
}

/** Warns if a dispatch from another register's handler passes a busy queue, unless `strictQueue` is `false`. */
export function warnOfJump(pipeline: Pipeline): void {
  const { host } = pipeline
  const { strictQueue, concurrency } = host.settings
  if (strictQueue === false || concurrency === Infinity) return
  // Those that passed the queue before hold no place in it, but are as much at work.
  const running = [...host.pending].filter(({ route, isAside }) => route.position > 0 && !isAside)
  if (running.length < concurrency && host.queue.waiting.length === 0) return
  warnOnce(
    host,
    `${pipeline.label()} skipped the busy queue, because a shortcut or a handler of another register led to it. Set the register's strictQueue to true to make it wait, or to false to keep this.`,
  )
}

/** Frees the place of a dispatch that only waits for a debounce, or no later call could ever supersede it. */
export function stepAside(pipeline: Pipeline): void {
  if (giveUpPlace(pipeline)) pipeline.isAside = true
}

/** Calls `resume` once the dispatch has a place again, or now if it never gave one up. */
export function rejoin(pipeline: Pipeline, resume: () => void): void {
  if (pipeline.isAside) enqueue(pipeline, resume)
  else resume()
}

/** Fills the free places in a microtask, so that no dispatch starts inside the code that ended another. */
export function refill(host: RegisterState): void {
  const { waiting } = host.queue
  if (waiting.length === 0) return
  void Promise.resolve().then(() => {
    while (waiting.length > 0 && hasRoom(host)) waiting.shift()?.start()
  })
}

function hasRoom({ queue, settings }: RegisterState): boolean {
  return queue.running.size < settings.concurrency
}

function giveUpPlace(pipeline: Pipeline): boolean {
  const { host } = pipeline
  if (!host.queue.running.delete(pipeline)) return false
  host.queue.movedAt = performance.now()
  refill(host)
  return true
}

/** A handler that awaits a dispatch which is queued behind its own would otherwise wait for ever. */
function watch(pipeline: Pipeline): () => void {
  const {
    queue,
    settings: { queueTimeout },
  } = pipeline.host
  const describe = (time: number): string => {
    const running = [...queue.running].map(({ action }) => `"${action}"`).join(', ')
    const advice = 'If a handler there awaits it, dispatch it with { immediate: true }.'
    return `${pipeline.label()} has waited ${time} ms in the queue behind ${running}. ${advice}`
  }
  const stopTimeout = whenStalled(queue, queueTimeout, () =>
    pipeline.expire(undefined, timeoutError(describe(queueTimeout))),
  )
  if (process.env.NODE_ENV !== 'production') {
    const stopWarning = whenStalled(queue, WARN_AFTER, () => warnOnce(queue, describe(WARN_AFTER)))
    return () => {
      stopTimeout()
      stopWarning()
    }
  }
  return stopTimeout
}

/** Calls back once the queue has stood still for so long, counting from now at the earliest. */
function whenStalled(queue: Queue, time: number, callback: () => void): () => void {
  const check = (): void => {
    const left = queue.movedAt + time - performance.now()
    if (left > 0) timer = setTimeout(check, left)
    else callback()
  }
  let timer = time < Infinity ? setTimeout(check, time) : undefined
  return () => clearTimeout(timer)
}
