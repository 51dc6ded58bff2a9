import type { SkipReason } from '../observer/observer.ts'
import type { DispatchProbe } from './register-probe.ts'
import type { Registration } from './registration.ts'

/** Decides which handler of a dispatch is next: the one that follows, the target of a jump, or none. */
export class Route {
  readonly handlers: readonly Registration[]
  readonly #probe: DispatchProbe | undefined
  #position = 0
  #isClosed = false
  #jump: { readonly from: Registration; readonly priority: number } | undefined
  #jumpedBack: Set<Registration> | undefined

  constructor(handlers: readonly Registration[], probe: DispatchProbe | undefined) {
    this.handlers = handlers
    this.#probe = probe
  }

  next(): Registration | undefined {
    if (this.#isClosed) return undefined
    if (this.#jump) this.#takeJump(this.#jump.from, this.#jump.priority)
    return this.#position < this.handlers.length ? this.handlers[this.#position++] : undefined
  }

  /** The handler that was reached last, or else the first. */
  latest(): Registration | undefined {
    return this.handlers[Math.max(this.#position - 1, 0)]
  }

  /** Takes effect when the next handler is due, so the last request wins. */
  requestJump(from: Registration, priority: number): void {
    this.#jump = { from, priority }
  }

  /** Skips all that remain. The first reason stands. */
  close(reason: SkipReason): void {
    if (this.#isClosed) return
    this.#isClosed = true
    if (process.env.NODE_ENV !== 'production') {
      this.#probe?.skipped(this.handlers.slice(this.#position), reason)
    }
  }

  #takeJump(from: Registration, priority: number): void {
    this.#jump = undefined
    const target = this.handlers.findLastIndex((handler) => handler.priority > priority) + 1
    if (target < this.#position) {
      if (this.#jumpedBack?.has(from)) return
      this.#jumpedBack = (this.#jumpedBack ?? new Set<Registration>()).add(from)
    } else if (process.env.NODE_ENV !== 'production') {
      this.#probe?.skipped(this.handlers.slice(this.#position, target), 'jump')
    }
    this.#position = target
  }
}
