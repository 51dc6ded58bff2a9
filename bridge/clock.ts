/** Time and timers, passed in so that a test can drive both ends of the bridge by hand. */
export interface Clock {
  /** Milliseconds since `origin`. Never goes back. */
  now(): number
  /** When `now()` was zero, in milliseconds since 1970. */
  readonly origin: number
  /** Calls `task` once, later. Returns a function that cancels it. */
  after(milliseconds: number, task: () => void): () => void
}

/** The platform's own time and timers. */
export function systemClock(): Clock {
  return {
    now: () => performance.now(),
    origin: Date.now() - performance.now(),
    after(milliseconds, task) {
      const timer = setTimeout(task, milliseconds)
      return () => clearTimeout(timer)
    },
  }
}
