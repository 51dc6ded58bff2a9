import type { SkipReason } from '../observer/observer.ts'

/** A call that waits at a gate. Unless it is withdrawn, exactly one of its functions is called. */
export interface GatedCall {
  pass(): void
  drop(reason: SkipReason): void
}

/** Holds each call for a while, and lets it pass only if no other came meanwhile. */
export class Debounce {
  #held: GatedCall | undefined
  #timer: ReturnType<typeof setTimeout> | undefined

  hold(call: GatedCall, delay: number): void {
    const superseded = this.#release()
    this.#held = call
    this.#timer = setTimeout(() => this.#release()?.pass(), delay)
    superseded?.drop('debounced')
  }

  /** Drops the call that is held, if any. */
  drop(reason: SkipReason): void {
    this.#release()?.drop(reason)
  }

  /** Lets go of a call without telling it, if it is still held. */
  withdraw(call: GatedCall): void {
    if (this.#held === call) this.#release()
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
  #opensAt = -Infinity

  admit(interval: number): boolean {
    const now = performance.now()
    if (now < this.#opensAt) return false
    this.#opensAt = now + interval
    return true
  }
}
