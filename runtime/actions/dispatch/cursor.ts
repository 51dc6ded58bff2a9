import type { SkipReason } from '../../observer/observer.ts'
import type { Registration } from '../handlers/registration.ts'

type OnSkip = (handlers: readonly Registration[], reason: SkipReason) => void

/** Decides which handler of a dispatch is next: the one that follows, the target of a jump, or none. */
export class Cursor {
  #handlers: readonly Registration[] = []
  #position = 0
  #stoppedBy: SkipReason | undefined
  /** Taken when the next handler is due, so the last request wins. */
  #jump: { readonly from: object; readonly priority: number } | undefined
  /** Those that have used their one jump back. */
  #jumpedBack: Set<object> | undefined
  /** Set in development only. */
  readonly #onSkip: OnSkip | undefined

  constructor(onSkip: OnSkip | undefined) {
    this.#onSkip = onSkip
  }

  get handlers(): readonly Registration[] {
    return this.#handlers
  }

  /** Sets the handlers, and how many of them have been passed. */
  load(handlers: readonly Registration[], position = 0): void {
    this.#handlers = handlers
    this.#position = position
    if (process.env.NODE_ENV !== 'production' && this.#stoppedBy) this.#onSkip?.(handlers, this.#stoppedBy)
  }

  next(): Registration | undefined {
    if (this.#stoppedBy) return undefined
    if (this.#jump) this.#takeJump(this.#jump.from, this.#jump.priority)
    return this.#position < this.#handlers.length ? this.#handlers[this.#position++] : undefined
  }

  /** The handler that was reached last, or else the first. */
  current(): Registration | undefined {
    return this.#handlers[Math.max(this.#position - 1, 0)]
  }

  replace(listed: Registration, successor: Registration): void {
    this.#handlers = this.#handlers.map((other) => (other === listed ? successor : other))
  }

  /** Skips all that remain. The first reason counts. */
  stop(reason: SkipReason): void {
    if (process.env.NODE_ENV !== 'production' && !this.#stoppedBy)
      this.#onSkip?.(this.#handlers.slice(this.#position), reason)
    this.#stoppedBy ??= reason
  }

  /** Goes on at the first handler whose priority is at most this. Returns a function that undoes that. */
  jump(from: object, priority: number): () => void {
    const jump = (this.#jump = { from, priority })
    return () => {
      if (this.#jump === jump) this.#jump = undefined
    }
  }

  #takeJump(from: object, priority: number): void {
    this.#jump = undefined
    const target = this.#handlers.findLastIndex((handler) => handler.priority > priority) + 1
    if (target < this.#position) {
      if ((this.#jumpedBack ??= new Set()).has(from)) return
      this.#jumpedBack.add(from)
    } else if (process.env.NODE_ENV !== 'production') {
      this.#onSkip?.(this.#handlers.slice(this.#position, target), 'jump')
    }
    this.#position = target
  }
}
