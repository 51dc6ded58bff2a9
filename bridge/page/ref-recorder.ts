import type { RefWaitOutcome } from '../../runtime/observer/observer.ts'
import type { RefSubject, RefWait } from '../../runtime/observer/subjects.ts'
import type { Journal } from './journal.ts'
import { Roster } from './roster.ts'

/** Records refs and the waits for them. It keeps a description of a target, never the target. */
export class RefRecorder {
  readonly #journal: Journal
  readonly #roster = new Roster<RefSubject, { readonly id: number }>(({ id }) =>
    this.#journal.history.append({ kind: 'gone', id }),
  )
  readonly #waitIds = new WeakMap<RefWait, number>()

  constructor(journal: Journal) {
    this.#journal = journal
  }

  attach(ref: RefSubject): void {
    const { capture, history } = this.#journal
    const id = this.#journal.nextId()
    this.#roster.add(ref, { id })
    const waits = ref.waits().map((wait) => {
      const waitId = this.#journal.nextId()
      this.#waitIds.set(wait, waitId)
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
    if (!notes || this.#waitIds.has(wait)) return
    const { capture, history } = this.#journal
    const stamp = this.#journal.stamp()
    this.#waitIds.set(wait, stamp.id)
    history.append({ kind: 'wait', ...stamp, ref: notes.id, waiter: capture.optionalText(wait.waiter) })
  }

  waitEnded(ref: RefSubject, wait: RefWait, outcome: RefWaitOutcome): void {
    const notes = this.#roster.notesOn(ref)
    const id = this.#waitIds.get(wait)
    if (!notes || id === undefined) return
    const { capture, history } = this.#journal
    history.append({ kind: 'wait-end', ref: notes.id, wait: id, time: capture.time(), outcome })
  }
}
