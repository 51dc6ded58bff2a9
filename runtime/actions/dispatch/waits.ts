import { onAbort } from '../../abort.ts'
import type { Registration } from '../handlers/registration.ts'

/** Something that keeps a dispatch from settling: a handler that is running, or a timer that will start one. */
export interface Wait {
  readonly waitsFor: 'run' | 'retry' | 'debounce'
  readonly registration: Registration | undefined
  /** The dispatch waits for it no longer. `timeout` is set if that is because time ran out. */
  abandon(reason: string | undefined, timeout?: Error): void
}

export interface QueuePlace {
  /** Calls back once the dispatch has its place, which may be now. */
  acquire(callback: () => void): void
  release(): void
}

export class Waits {
  /** Set if the dispatch came through the queue. */
  place: QueuePlace | undefined
  /** The wait that must end before the next handler starts. */
  blocker: Wait | undefined
  /** Each with the function that stops listening to its handler's signal. */
  readonly active = new Map<Wait, (() => void) | undefined>()
  readonly #advance: (first?: () => void) => void

  /** `advance` makes the dispatch go on after a wait, and calls `first` before anything else. */
  constructor(advance: (first?: () => void) => void) {
    this.#advance = advance
  }

  list(): Wait[] {
    return [...this.active.keys()]
  }

  add(wait: Wait, blocks: boolean): void {
    this.active.set(wait, undefined)
    if (blocks) this.blocker = wait
    const signal = wait.registration?.config.signal
    // A debounce goes on if the handler is registered again.
    if (!signal || wait.waitsFor === 'debounce') return
    const stopListening = onAbort(signal, ({ reason }) => {
      this.abandon(wait, reason)
      this.#advance()
    })
    if (this.active.has(wait)) this.active.set(wait, stopListening)
  }

  /** Waits for a retry. Without a delay that takes a microtask, and no timer. */
  pause(
    delay: number | undefined,
    registration: Registration | undefined,
    blocks: boolean,
    retry: () => void,
    onAbandon?: () => void,
  ): void {
    const end = (): void => this.resumeInQueue(wait, retry)
    const timer = delay ? setTimeout(end, delay) : void Promise.resolve().then(end)
    const wait: Wait = {
      waitsFor: 'retry',
      registration,
      abandon() {
        clearTimeout(timer)
        onAbandon?.()
      },
    }
    this.add(wait, blocks)
  }

  /** Ends a wait, unless it was abandoned, and lets the dispatch go on. */
  resume(wait: Wait, first?: () => void): void {
    if (this.#remove(wait)) this.#advance(first)
  }

  /** The same after a timer, when the dispatch may have given up its place in the queue. */
  resumeInQueue(wait: Wait, first: () => void): void {
    if (this.place && this.active.has(wait)) this.place.acquire(() => this.resume(wait, first))
    else this.resume(wait, first)
  }

  abandon(wait: Wait, reason: string | undefined, timeout?: Error): void {
    if (this.#remove(wait)) wait.abandon(reason, timeout)
  }

  abandonAll(reason: string | undefined, timeout?: Error): void {
    for (const wait of this.active.keys()) this.abandon(wait, reason, timeout)
  }

  #remove(wait: Wait): boolean {
    if (this.blocker === wait) this.blocker = undefined
    this.active.get(wait)?.()
    return this.active.delete(wait)
  }
}
