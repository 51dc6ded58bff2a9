import type { DispatchTrace, RefusalReason } from '../../../runtime/observer/observer.ts'
import type { DispatchOutcome, HandlerFacts, RegisterSubject } from '../../../runtime/observer/subjects.ts'
import { NO_TOTALS } from '../../protocol/totals.ts'
import type { Journal } from '../journal/journal.ts'
import { DispatchRecorder } from './dispatch-recorder.ts'
import { Roster } from './roster.ts'

interface RegisterNotes {
  readonly id: number
  readonly handlers: Set<number>
}

/** Records registers, their handlers and their dispatches. */
export class ActionRecorder {
  readonly #journal: Journal
  readonly #roster = new Roster<RegisterSubject, RegisterNotes>(({ id, handlers }) => {
    for (const gone of [...handlers, id]) this.#journal.history.append({ kind: 'gone', id: gone })
  })
  readonly #handlerIds = new WeakMap<HandlerFacts, number>()
  /** Set while a dispatch of the panel's own is on its way into the register. */
  #ownTrigger: string | undefined

  constructor(journal: Journal) {
    this.#journal = journal
  }

  attach(register: RegisterSubject): void {
    this.#roster.add(register, { id: this.#journal.nextId(), handlers: new Set() })
    this.describe(register)
    for (const handler of register.handlers()) this.handlerAdded(register, handler)
  }

  detach(register: RegisterSubject): void {
    this.#roster.remove(register)
  }

  describe(register: RegisterSubject): void {
    const notes = this.#roster.notesOn(register)
    if (!notes) return
    const { capture, history } = this.#journal
    const catalog = register.catalog().map(({ action, description, category, shortcuts }) => ({
      action: capture.text(action),
      description: capture.text(description),
      category: capture.text(category),
      shortcuts: shortcuts.map((shortcut) => capture.text(shortcut)),
    }))
    history.append({ kind: 'register', id: notes.id, name: capture.text(register.name), catalog })
  }

  handlerAdded(register: RegisterSubject, handler: HandlerFacts): void {
    const notes = this.#roster.notesOn(register)
    if (!notes || notes.handlers.has(this.#handlerId(handler))) return
    const { capture, history } = this.#journal
    const id = this.#journal.nextId()
    this.#handlerIds.set(handler, id)
    notes.handlers.add(id)
    history.append({
      kind: 'handler',
      id,
      register: notes.id,
      action: capture.text(handler.action),
      name: capture.text(handler.id),
      priority: String(handler.priority),
      totals: NO_TOTALS,
    })
  }

  handlerRemoved(register: RegisterSubject, handler: HandlerFacts): void {
    const id = this.#handlerId(handler)
    if (this.#roster.notesOn(register)?.handlers.delete(id))
      this.#journal.history.append({ kind: 'gone', id })
  }

  handlerRefused(register: RegisterSubject, handler: HandlerFacts, reason: RefusalReason): void {
    const notes = this.#roster.notesOn(register)
    if (!notes) return
    const { capture, history } = this.#journal
    const names = { action: capture.text(handler.action), name: capture.text(handler.id) }
    history.append({ kind: 'refusal', ...this.#journal.stamp(), register: notes.id, ...names, reason })
  }

  dispatchStarted(
    register: RegisterSubject,
    action: string,
    payload: unknown,
    appTrigger: string | undefined,
  ): DispatchTrace | undefined {
    const { capture, history } = this.#journal
    const trigger = this.#ownTrigger ?? capture.optionalText(appTrigger)
    this.#ownTrigger = undefined
    const notes = this.#roster.notesOn(register)
    if (!notes) return undefined
    const { value, retained } = capture.value(payload)
    const stamp = this.#journal.stamp()
    history.append(
      {
        kind: 'dispatch',
        ...stamp,
        register: notes.id,
        action: capture.text(action),
        payload: value,
        trigger,
      },
      retained,
    )
    return new DispatchRecorder(this.#journal, stamp.id, capture.text(action), this.#handlerId)
  }

  /** The function that the app wrote for a handler, while that is registered. */
  sourceOf(id: number): unknown {
    for (const [register] of this.#roster) {
      const handler = register.handlers().find((candidate) => this.#handlerId(candidate) === id)
      if (handler) return handler.source()
    }
    return undefined
  }

  all(): { id: number; register: RegisterSubject }[] {
    return Array.from(this.#roster, ([register, { id }]) => ({ id, register }))
  }

  hasRegister(id: number): boolean {
    return this.#roster.find(id) !== undefined
  }

  dispatch(id: number, action: string, payload: unknown, trigger: string): Promise<DispatchOutcome> {
    const register = this.#roster.find(id)
    if (!register) return Promise.resolve({ status: 'aborted', reason: 'Its context is no longer mounted' })
    return this.onBehalf(trigger, () => register.dispatch(action, payload))
  }

  /** Makes a dispatch on the panel's behalf: marked with `trigger`, and caused by no run. */
  onBehalf(trigger: string, dispatch: () => Promise<DispatchOutcome>): Promise<DispatchOutcome> {
    this.#ownTrigger = trigger
    try {
      return this.#journal.causes.within(undefined, dispatch)
    } finally {
      this.#ownTrigger = undefined
    }
  }

  /** 0 for a handler that was removed before the recorder saw it. */
  readonly #handlerId = (handler: HandlerFacts): number => this.#handlerIds.get(handler) ?? 0
}
