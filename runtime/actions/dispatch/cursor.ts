import type { SkipReason } from '../../observer/observer.ts'
import type { Registration } from '../handlers/registration.ts'
import type { DispatchProbe } from '../register-probe.ts'

/** Decides which handler of a dispatch is next: the one that follows, the target of a jump, or none. */
export class Cursor {
  /** Set in development only. */
  declare probe?: DispatchProbe | undefined
  registrations: readonly Registration[] = []
  #position = 0
  #stoppedBy: SkipReason | undefined
  /** Taken when the next handler is due, so the last request wins. */
  #jump: { readonly from: object; readonly priority: number } | undefined
  /** Those that have used their one jump back. */
  #jumpedBack: Set<object> | undefined

  /** Sets the handlers, and how many of them have been passed. */
  load(handlers: readonly Registration[], position = 0): void {
    this.registrations = handlers
    this.#position = position
    if (process.env.NODE_ENV !== 'production' && this.#stoppedBy)
      this.probe?.skipped(handlers, this.#stoppedBy)
  }

  next(): Registration | undefined {
    if (this.#stoppedBy) return undefined
    if (this.#jump) this.#takeJump(this.#jump.from, this.#jump.priority)
    return this.#position < this.registrations.length ? this.registrations[this.#position++] : undefined
  }

  /** The handler that was reached last, or else the first. */
  current(): Registration | undefined {
    return this.registrations[Math.max(this.#position - 1, 0)]
  }

  replaceHandler(listed: Registration, successor: Registration): void {
    this.registrations = this.registrations.map((other) => (other === listed ? successor : other))
  }

  /** Skips all that remain. The first reason counts. */
  stop(reason: SkipReason): void {
    if (process.env.NODE_ENV !== 'production' && !this.#stoppedBy)
      this.probe?.skipped(this.registrations.slice(this.#position), reason)
    this.#stoppedBy ??= reason
  }

  /** Goes on at the first handler whose priority is at most this. Returns a function that undoes that. */
  requestJump(from: object, priority: number): () => void {
    const jump = (this.#jump = { from, priority })
    return () => {
      if (this.#jump === jump) this.#jump = undefined
    }
  }

  #takeJump(from: object, priority: number): void {
    this.#jump = undefined
    const target = this.registrations.findLastIndex((handler) => handler.priority > priority) + 1
    if (target < this.#position) {
      if ((this.#jumpedBack ??= new Set()).has(from)) return
      this.#jumpedBack.add(from)
    } else if (process.env.NODE_ENV !== 'production') {
      this.probe?.skipped(this.registrations.slice(this.#position, target), 'jump')
    }
    this.#position = target
  }
}
