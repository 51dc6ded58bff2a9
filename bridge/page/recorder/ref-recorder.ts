import type { RefWaitOutcome } from '../../../runtime/observer/observer.ts'
import type { RefSubject, RefWait } from '../../../runtime/observer/subjects.ts'
import { OVERDUE_MS } from '../../protocol/records.ts'
import type { Journal } from '../journal/journal.ts'
import { Roster } from './roster.ts'

/** Records refs and the waits for them. It keeps a description of a target, never the target. */
export class RefRecorder {
  readonly #journal: Journal
  readonly #roster = new Roster<RefSubject, { readonly id: number }>(({ id }) =>
    this.#journal.history.append({ kind: 'gone', id }),
  )
  readonly #waits = new WeakMap<RefWait, { readonly id: number; readonly cancelTimer: () => void }>()

  constructor(journal: Journal) {
    this.#journal = journal
  }

  attach(ref: RefSubject): void {
    const { capture, history } = this.#journal
    const id = this.#journal.nextId()
    this.#roster.add(ref, { id })
    const waits = ref.waits().map((wait) => {
      const waitId = this.#journal.nextId()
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
    this.#roster.remove(ref)
  }

  changed(ref: RefSubject): void {
    const notes = this.#roster.notesOn(ref)
    if (!notes) return
    const { capture, history } = this.#journal
    history.append({
      kind: 'mount',
      ...this.#journal.stamp(),
      ref: notes.id,
      target: capture.target(ref.target()),
    })
  }

  waitStarted(ref: RefSubject, wait: RefWait): void {
    const notes = this.#roster.notesOn(ref)
    if (!notes || this.#waits.has(wait)) return
    const { capture, history } = this.#journal
    const stamp = this.#journal.stamp()
    this.#watch(notes.id, wait, stamp.id)
    history.append({ kind: 'wait', ...stamp, ref: notes.id, waiter: capture.optionalText(wait.waiter) })
  }

  waitEnded(ref: RefSubject, wait: RefWait, outcome: RefWaitOutcome): void {
    const notes = this.#roster.notesOn(ref)
    const watched = this.#waits.get(wait)
    watched?.cancelTimer()
    if (!notes || !watched) return
    const { capture, history } = this.#journal
    history.append({ kind: 'wait-end', ref: notes.id, wait: watched.id, time: capture.time(), outcome })
  }

  /** What a ref holds now, if anything. */
  targetOf(id: number): unknown {
    return this.#roster.find(id)?.target() ?? undefined
  }

  #watch(ref: number, wait: RefWait, id: number): void {
    const { capture, history } = this.#journal
    this.#waits.get(wait)?.cancelTimer()
    const cancelTimer = capture.clock.after(OVERDUE_MS, () =>
      history.append({ kind: 'wait-overdue', ref, wait: id }),
    )
    this.#waits.set(wait, { id, cancelTimer })
  }
}
