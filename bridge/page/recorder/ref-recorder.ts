import type { RefWaitOutcome } from '../../../runtime/observer/observer.ts'
import type { RefSubject, RefWait } from '../../../runtime/observer/subjects.ts'
import { OVERDUE_MS } from '../../protocol/records.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import { SubjectMap } from './subject-map.ts'

/** Records refs and the waits for them. It keeps a description of a target, never the target. */
export class RefRecorder {
  readonly #writer: HistoryWriter
  readonly #subjects = new SubjectMap<RefSubject, { readonly id: number }>(({ id }) =>
    this.#writer.history.append({ kind: 'gone', id }),
  )
  readonly #waits = new WeakMap<RefWait, { readonly id: number; readonly cancelTimer: () => void }>()

  constructor(writer: HistoryWriter) {
    this.#writer = writer
  }

  attach(ref: RefSubject): void {
    const { capture, history } = this.#writer
    const id = this.#writer.nextId()
    this.#subjects.add(ref, { id })
    const waits = ref.waits().map((wait) => {
      const waitId = this.#writer.nextId()
      this.#watch(id, wait, waitId)
      return { id: waitId, waiter: capture.optionalText(wait.waiter), since: capture.time(wait.since) }
    })
    history.append({
      kind: 'ref',
      id,
      name: capture.text(ref.name),
      context: capture.text(ref.context),
      required: ref.required,
      target: capture.target(ref.target()),
      waits,
    })
  }

  detach(ref: RefSubject): void {
    this.#subjects.remove(ref)
  }

  changed(ref: RefSubject): void {
    const info = this.#subjects.get(ref)
    if (!info) return
    const { capture, history } = this.#writer
    history.append({
      kind: 'mount',
      // React mounts refs, so the stack would have none of the app's code.
      ...this.#writer.stamp({ attribution: this.#writer.causes.find() }),
      ref: info.id,
      target: capture.target(ref.target()),
    })
  }

  waitStarted(ref: RefSubject, wait: RefWait): void {
    const info = this.#subjects.get(ref)
    if (!info || this.#waits.has(wait)) return
    const { capture, history } = this.#writer
    const stamp = this.#writer.stamp(this.#writer.authors.find())
    this.#watch(info.id, wait, stamp.id)
    history.append({ kind: 'wait', ...stamp, ref: info.id, waiter: capture.optionalText(wait.waiter) })
  }

  waitEnded(ref: RefSubject, wait: RefWait, outcome: RefWaitOutcome): void {
    const info = this.#subjects.get(ref)
    const watched = this.#waits.get(wait)
    watched?.cancelTimer()
    if (!info || !watched) return
    const { capture, history } = this.#writer
    history.append({ kind: 'wait-end', ref: info.id, wait: watched.id, time: capture.time(), outcome })
  }

  /** What a ref holds now, if anything. */
  targetOf(id: number): unknown {
    return this.#subjects.find(id)?.target() ?? undefined
  }

  #watch(ref: number, wait: RefWait, id: number): void {
    const { capture, history } = this.#writer
    this.#waits.get(wait)?.cancelTimer()
    const cancelTimer = capture.clock.after(OVERDUE_MS, () =>
      history.append({ kind: 'wait-overdue', ref, wait: id }),
    )
    this.#waits.set(wait, { id, cancelTimer })
  }
}
