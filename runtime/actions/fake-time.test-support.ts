import { afterEach, beforeEach, expect, vi } from 'vitest'

/** Gives each test of the file fake timers and a silent console, and fails one that leaves a timer. */
export function withFakeTime(): void {
  beforeEach(() => {
    vi.useFakeTimers()
    for (const method of ['log', 'warn', 'error'] as const) vi.spyOn(console, method).mockReturnValue()
  })
  afterEach(() => {
    const timers = vi.getTimerCount()
    vi.useRealTimers()
    vi.restoreAllMocks()
    if (timers > 0) expect.fail(`${timers} timers were left.`)
  })
}

/** A handler that resolves to the value after a time, or rejects with it if it is an error. */
export function slow(ms: number, value?: unknown): () => Promise<unknown> {
  return () =>
    new Promise((resolve, reject) => setTimeout(value instanceof Error ? reject : resolve, ms, value))
}

/** Resolves after a time. */
export function after(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms))
}

/** A handler that throws. */
export function fail(error: unknown): () => never {
  return () => {
    throw error
  }
}

/** A handler that never ends. */
export function hang(): Promise<never> {
  return new Promise(() => {})
}

/** Runs all timers, and gives what the promise came to. */
export async function finish<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {})
  await vi.runAllTimersAsync()
  return promise
}
