import type { DispatchTrace, RefusalReason } from '../../../runtime/observer/observer.ts'
import type { DispatchOutcome, HandlerFacts, RegisterSubject } from '../../../runtime/observer/subjects.ts'
import { NO_TOTALS } from '../../protocol/totals.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import { DispatchRecorder } from './dispatch-recorder.ts'
import { SubjectMap } from './subject-map.ts'

interface RegisterInfo {
  readonly id: number
  readonly handlers: Set<number>
}

/** Records registers, their handlers and their dispatches. */
export class ActionRecorder {
  readonly #writer: HistoryWriter
  readonly #subjects = new SubjectMap<RegisterSubject, RegisterInfo>(({ id, handlers }) => {
    for (const gone of [...handlers, id]) this.#writer.history.append({ kind: 'gone', id: gone })
  })
  readonly #handlerIds = new WeakMap<HandlerFacts, number>()
  /** Set while a dispatch of the panel's own is on its way into the register. */
  #ownTrigger: string | undefined

  constructor(writer: HistoryWriter) {
    this.#writer = writer
  }

  attach(register: RegisterSubject): void {
    this.#subjects.add(register, { id: this.#writer.nextId(), handlers: new Set() })
    this.describe(register)
    for (const handler of register.handlers()) this.handlerAdded(register, handler)
  }

  detach(register: RegisterSubject): void {
    this.#subjects.remove(register)
  }

  describe(register: RegisterSubject): void {
    const info = this.#subjects.get(register)
    if (!info) return
    const { capture, history } = this.#writer
    const catalog = register.catalog().map(({ action, description, category, shortcuts }) => ({
      action: capture.text(action),
      description: capture.text(description),
      category: capture.text(category),
      shortcuts: shortcuts.map((shortcut) => capture.text(shortcut)),
    }))
    history.append({ kind: 'register', id: info.id, name: capture.text(register.name), catalog })
  }

  handlerAdded(register: RegisterSubject, handler: HandlerFacts): void {
    const info = this.#subjects.get(register)
    if (!info || info.handlers.has(this.#handlerId(handler))) return
    const { capture, history } = this.#writer
    const id = this.#writer.nextId()
    this.#handlerIds.set(handler, id)
    info.handlers.add(id)
    history.append({
      kind: 'handler',
      id,
      register: info.id,
      action: capture.text(handler.action),
      name: capture.text(handler.id),
      priority: String(handler.priority),
      totals: NO_TOTALS,
    })
  }

  handlerRemoved(register: RegisterSubject, handler: HandlerFacts): void {
    const id = this.#handlerId(handler)
    if (this.#subjects.get(register)?.handlers.delete(id)) this.#writer.history.append({ kind: 'gone', id })
  }

  handlerRefused(register: RegisterSubject, handler: HandlerFacts, reason: RefusalReason): void {
    const info = this.#subjects.get(register)
    if (!info) return
    const { capture, history } = this.#writer
    const names = { action: capture.text(handler.action), name: capture.text(handler.id) }
    history.append({ kind: 'refusal', ...this.#writer.stamp(), register: info.id, ...names, reason })
  }

  dispatchStarted(
    register: RegisterSubject,
    action: string,
    payload: unknown,
    appTrigger: string | undefined,
  ): DispatchTrace | undefined {
    const { capture, history } = this.#writer
    const trigger = this.#ownTrigger ?? capture.optionalText(appTrigger)
    this.#ownTrigger = undefined
    const info = this.#subjects.get(register)
    if (!info) return undefined
    const { value, retained } = capture.value(payload)
    const stamp = this.#writer.stamp()
    history.append(
      {
        kind: 'dispatch',
        ...stamp,
        register: info.id,
        action: capture.text(action),
        payload: value,
        trigger,
      },
      retained,
    )
    return new DispatchRecorder(this.#writer, stamp.id, capture.text(action), this.#handlerId)
  }

  /** The function that the app wrote for a handler, while that is registered. */
  sourceOf(id: number): unknown {
    for (const [register] of this.#subjects) {
      const handler = register.handlers().find((candidate) => this.#handlerId(candidate) === id)
      if (handler) return handler.source()
    }
    return undefined
  }

  all(): { id: number; register: RegisterSubject }[] {
    return Array.from(this.#subjects, ([register, { id }]) => ({ id, register }))
  }

  dispatchFromPanel(id: number, action: string, payload: unknown): void {
    const register = this.#subjects.find(id)
    if (!register) throw new Error(`The context of "${action}" is no longer mounted.`)
    void this.dispatchAs('the panel', () => register.dispatch(action, payload))
  }

  /** Makes a dispatch that is marked with `trigger`, and caused by no run. */
  dispatchAs(trigger: string, dispatch: () => Promise<DispatchOutcome>): Promise<DispatchOutcome> {
    this.#ownTrigger = trigger
    try {
      return this.#writer.causes.within(undefined, dispatch)
    } finally {
      this.#ownTrigger = undefined
    }
  }

  /** 0 for a handler that was removed before the recorder saw it. */
  readonly #handlerId = (handler: HandlerFacts): number => this.#handlerIds.get(handler) ?? 0
}
