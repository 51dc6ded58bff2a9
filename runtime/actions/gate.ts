import type { SkipReason } from '../observer/observer.ts'

/** A call that waits at a gate. Exactly one of its functions is called. */
export interface GatedCall {
  pass(): void
  drop(reason: SkipReason): void
}

/** Holds each call for a while, and lets it pass only if no other came meanwhile. */
export class Debounce {
  readonly #delay: number
  #held: GatedCall | undefined
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(delay: number) {
    this.#delay = delay
  }

  hold(call: GatedCall): void {
    const superseded = this.#release()
    this.#held = call
    this.#timer = setTimeout(() => this.#release()?.pass(), this.#delay)
    superseded?.drop('debounced')
  }

  /** Drops the call that is held, if any. */
  drop(reason: SkipReason): void {
    this.#release()?.drop(reason)
  }

  #release(): GatedCall | undefined {
    const call = this.#held
    clearTimeout(this.#timer)
    this.#held = undefined
    return call
  }
}

/** Admits one call, then none for a while. It needs no timer. */
export class Throttle {
  readonly #interval: number
  #opensAt = -Infinity

  constructor(interval: number) {
    this.#interval = interval
  }

  admit(): boolean {
    const now = performance.now()
    if (now < this.#opensAt) return false
    this.#opensAt = now + this.#interval
    return true
  }
}
