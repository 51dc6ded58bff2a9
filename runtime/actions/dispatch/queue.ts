import { timeoutError } from '../../abort.ts'
import { warnOnce } from '../../errors.ts'
import { nameAction } from '../action-names.ts'
import type { RegisterSettings } from '../register-config.ts'

const WARN_AFTER = 2000

export interface Ticket {
  readonly action: string
  readonly priority: number
  readonly onTimeout: (error: Error) => void
}

interface Waiter {
  readonly priority: number
  readonly start: () => void
}

/** Lets only so many dispatches run at a time. */
export class Queue {
  readonly #settings: RegisterSettings
  readonly #running = new Set<Ticket>()
  /** In the order of leaving. */
  readonly waiting: Waiter[] = []
  /** When a dispatch last gave up its place. */
  #movedAt = -Infinity

  constructor(settings: RegisterSettings) {
    this.#settings = settings
  }

  /** Calls `start` once the ticket has a place. If that is not now, gives a function that ends the wait. */
  acquire(ticket: Ticket, start: () => void): (() => void) | void {
    const waiting = this.waiting
    if (waiting.length === 0 && this.#hasRoom()) this.#running.add(ticket)
    if (this.#running.has(ticket)) return start()

    const stopWatching = this.#watch(ticket)
    let hasStarted = false
    const waiter: Waiter = {
      priority: ticket.priority,
      start: () => {
        hasStarted = true
        stopWatching()
        this.#running.add(ticket)
        start()
      },
    }
    waiting.splice(waiting.findLastIndex(({ priority }) => priority >= ticket.priority) + 1, 0, waiter)
    return () => {
      stopWatching()
      if (!hasStarted) waiting.splice(waiting.indexOf(waiter), 1)
    }
  }

  /** Frees the ticket's place, if it has one. */
  release(ticket: Ticket): void {
    if (!this.#running.delete(ticket)) return
    this.#movedAt = performance.now()
    this.refill()
  }

  /** Fills the free places in a microtask, so that no dispatch starts inside the code that ended another. */
  refill(): void {
    const waiting = this.waiting
    if (waiting.length === 0) return
    void Promise.resolve().then(() => {
      while (waiting.length > 0 && this.#hasRoom()) waiting.shift()?.start()
    })
  }

  #hasRoom(): boolean {
    return this.#running.size < this.#settings.concurrency
  }

  /** A handler that awaits a dispatch which is queued behind its own would otherwise wait for ever. */
  #watch(ticket: Ticket): () => void {
    const { name, queueTimeout } = this.#settings
    const describe = (time: number): string => {
      const running = [...this.#running].map(({ action }) => `"${action}"`).join(', ')
      const message = `${nameAction(name, ticket.action)} has waited ${time} ms in the queue behind ${running}.`
      return process.env.NODE_ENV !== 'production'
        ? `${message} If a handler there awaits it, dispatch it with { immediate: true }.`
        : message
    }
    const stopTimeout = this.#whenStalled(queueTimeout, () =>
      ticket.onTimeout(timeoutError(describe(queueTimeout))),
    )
    if (process.env.NODE_ENV !== 'production') {
      const stopWarning = this.#whenStalled(WARN_AFTER, () => warnOnce(this, describe(WARN_AFTER)))
      return () => {
        stopTimeout()
        stopWarning()
      }
    }
    return stopTimeout
  }

  /** Calls back once the queue has not moved for so long, counting from now at the earliest. */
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
