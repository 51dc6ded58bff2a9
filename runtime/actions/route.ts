import type { SkipReason } from '../observer/observer.ts'
import type { Pipeline } from './pipeline.ts'
import type { Registration } from './registration.ts'

const UNLOADED: readonly Registration[] = []

/** Decides which handler of a dispatch is next: the one that follows, the target of a jump, or none. */
export class Route {
  handlers = UNLOADED
  /** How many of them have been passed. */
  position = 0
  readonly #pipeline: Pipeline
  #closedBy: SkipReason | undefined
  #jump: { readonly from: object; readonly priority: number } | undefined
  #jumpedBack: Set<object> | undefined

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline
  }

  /** Takes the handlers that the action has now. Only for a route on which none has been reached. */
  load(): void {
    const { host, action } = this.#pipeline
    this.handlers = host.table.list(action)
    if (process.env.NODE_ENV !== 'production' && this.#closedBy) {
      this.#pipeline.probe?.skipped(this.handlers, this.#closedBy)
    }
  }

  next(): Registration | undefined {
    if (this.#closedBy) return undefined
    if (this.#jump) this.#takeJump(this.#jump.from, this.#jump.priority)
    return this.position < this.handlers.length ? this.handlers[this.position++] : undefined
  }

  /** The handler that was reached last, or else the first. */
  latest(): Registration | undefined {
    return this.handlers[Math.max(this.position - 1, 0)]
  }

  /** Takes effect when the next handler is due, so the last request wins. Gives a function that withdraws it. */
  requestJump(from: object, priority: number): () => void {
    const jump = (this.#jump = { from, priority })
    return () => {
      if (this.#jump === jump) this.#jump = undefined
    }
  }

  /** Skips all that remain. The first reason stands. */
  close(reason: SkipReason): void {
    if (this.#closedBy) return
    this.#closedBy = reason
    if (process.env.NODE_ENV !== 'production') {
      this.#pipeline.probe?.skipped(this.handlers.slice(this.position), reason)
    }
  }

  #takeJump(from: object, priority: number): void {
    this.#jump = undefined
    const target = this.handlers.findLastIndex((handler) => handler.priority > priority) + 1
    if (target < this.position) {
      if (this.#jumpedBack?.has(from)) return
      this.#jumpedBack = (this.#jumpedBack ?? new Set<object>()).add(from)
    } else if (process.env.NODE_ENV !== 'production') {
      this.#pipeline.probe?.skipped(this.handlers.slice(this.position, target), 'jump')
    }
    this.position = target
  }
}
