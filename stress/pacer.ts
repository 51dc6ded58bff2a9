/** The longest that a timer can wait. */
export const MAX_DELAY = 2 ** 31 - 1

/** Work goes on for this long before the page gets a turn to paint, and a signal a chance to arrive. */
const SLICE_MS = 8

/** All the waiting that a test does. A wait ends early when the test is stopped. */
export class Pacer {
  readonly #signal: AbortSignal | undefined
  readonly #onYield: () => void
  #sliceEnd = performance.now() + SLICE_MS

  /** `onYield` is called whenever the test has let other work run. */
  constructor(signal: AbortSignal | undefined, onYield: () => void) {
    this.#signal = signal
    this.#onYield = onYield
  }

  get isStopped(): boolean {
    return this.#signal?.aborted ?? false
  }

  /** Waits for `milliseconds`, or until `until` resolves. */
  async wait(milliseconds: number, until?: Promise<unknown>): Promise<void> {
    if (this.isStopped) return
    if (await pause(milliseconds, until, this.#signal)) this.#sliceEnd = performance.now() + SLICE_MS
    this.#onYield()
  }

  /** Gives what `work` gives, or nothing if the test is stopped first. */
  async unlessStopped<Result>(work: Promise<Result>): Promise<Result | undefined> {
    const done = Promise.allSettled([work])
    if (!this.isStopped) await pause(MAX_DELAY, done, this.#signal)
    return this.isStopped ? undefined : work
  }

  /** Lets other work run, if this has gone on for a while. */
  async yieldIfDue(): Promise<void> {
    if (performance.now() >= this.#sliceEnd) await this.wait(0)
  }
}

/** Resolves to whether it was the timer that ended the wait. It leaves no timer behind. */
export function pause(
  milliseconds: number,
  until?: Promise<unknown>,
  signal?: AbortSignal,
): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (isTimeUp: boolean): void => {
      clearTimeout(timer)
      signal?.removeEventListener('abort', endEarly)
      resolve(isTimeUp)
    }
    const endEarly = (): void => end(false)
    const timer = setTimeout(() => end(true), milliseconds)
    signal?.addEventListener('abort', endEarly)
    void until?.then(endEarly)
  })
}

// Taken now, as React's scheduler takes them, so that fake timers which are installed later hold up neither.
const { setImmediate: immediate, setTimeout: timeout } = globalThis as {
  setImmediate?: (run: () => void) => unknown
  setTimeout: (run: () => void) => unknown
}
let channel: MessageChannel | undefined
const waiting: (() => void)[] = []

/** Resolves in a new task, of the kind that React's scheduler uses, so after one that React has asked for. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (immediate || typeof MessageChannel === 'undefined') return void (immediate ?? timeout)(resolve)
    channel ??= new MessageChannel()
    channel.port1.onmessage ??= () => waiting.shift()?.()
    waiting.push(resolve)
    channel.port2.postMessage(null)
  })
}
