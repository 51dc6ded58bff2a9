import { callSiteOf } from '../../../runtime/observer/call-sites.ts'
import type { DispatchDetails, DispatchTrace, RefusalReason } from '../../../runtime/observer/observer.ts'
import type { DispatchOutcome, HandlerFacts, RegisterSubject } from '../../../runtime/observer/subjects.ts'
import type { Author } from '../history/authors.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import type { Stack } from '../places/stack.ts'
import { stackTextOf } from '../places/stack-text.ts'
import type { Breakpoints } from './breakpoints.ts'
import { DispatchRecorder } from './dispatch-recorder.ts'
import { HandlerRecorder, type HandlerOwner } from './handler-recorder.ts'
import { SubjectMap } from './subject-map.ts'

/** The name of a register that was given none. */
const DEFAULT_NAME = 'ActionRegister'

interface RegisterInfo extends HandlerOwner {
  readonly stack: Stack | undefined
}

/** Records registers and their dispatches. */
export class ActionRecorder {
  readonly #writer: HistoryWriter
  readonly #breakpoints: Breakpoints
  readonly #handlers: HandlerRecorder
  readonly #subjects = new SubjectMap<RegisterSubject, RegisterInfo>((info) => {
    this.#handlers.ownerGone(info)
    this.#writer.history.append({ kind: 'gone', id: info.id })
    this.#writer.stacks.release(info.stack)
  })
  /** Set while a dispatch of the panel's own is on its way into the register. */
  #ownTrigger: string | undefined

  constructor(writer: HistoryWriter, breakpoints: Breakpoints) {
    this.#writer = writer
    this.#breakpoints = breakpoints
    this.#handlers = new HandlerRecorder(writer)
  }

  attach(register: RegisterSubject): void {
    const { capture, stacks, nextId } = this.#writer
    const stack = this.#stackOf(register)
    stacks.retain(stack)
    const name = capture.text(register.name)
    const key = name === DEFAULT_NAME ? JSON.stringify(stack?.appCalls() ?? []) : name
    this.#subjects.add(register, { id: nextId(), key, stack, handlers: new Set() })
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
    history.append({
      kind: 'register',
      id: info.id,
      name: capture.text(register.name),
      stack: info.stack?.id,
      isUnnamed: register.name === DEFAULT_NAME || undefined,
      library: register.library,
      reportsLate: register.reportsLate || undefined,
      catalog,
    })
  }

  handlerAdded(register: RegisterSubject, handler: HandlerFacts): void {
    const info = this.#subjects.get(register)
    if (info) this.#handlers.added(info, handler)
  }

  handlerRemoved(_register: RegisterSubject, handler: HandlerFacts): void {
    this.#handlers.removed(handler, handler.isHidden() ? 'hidden' : 'removed')
  }

  handlerUnmounted(_register: RegisterSubject, handler: HandlerFacts): void {
    this.#handlers.removed(handler, 'unmounted')
  }

  handlerRefused(register: RegisterSubject, handler: HandlerFacts, reason: RefusalReason): void {
    const info = this.#subjects.get(register)
    if (!info) return
    const { capture, history } = this.#writer
    const names = { action: capture.text(handler.action), name: capture.text(handler.id) }
    // A hook is refused in an effect, so the place is that of its call.
    const stamp = this.#writer.stamp({ ...this.#writer.authors.find(), stack: this.#stackOf(handler) })
    history.append({ kind: 'refusal', ...stamp, register: info.id, ...names, reason })
  }

  dispatchStarted(
    register: RegisterSubject,
    action: string,
    payload: unknown,
    appTrigger: string | undefined,
    details: DispatchDetails = {},
  ): DispatchTrace | undefined {
    const { capture, history } = this.#writer
    const trigger = this.#ownTrigger ?? capture.optionalText(appTrigger)
    this.#ownTrigger = undefined
    const info = this.#subjects.get(register)
    if (!info) return undefined
    const { value, retained } = capture.value(payload)
    const { authors } = this.#writer
    const author =
      details.author === 'parent'
        ? authors.inherit()
        : ((details.author as Author | undefined) ?? authors.find())
    const stamp = this.#writer.stamp(author)
    const record = {
      kind: 'dispatch',
      ...stamp,
      register: info.id,
      action: capture.text(action),
      payload: value,
      trigger,
      isHousekeeping: details.isHousekeeping || undefined,
    } as const
    history.append(record, retained)
    this.#breakpoints.dispatched(info.id, record.action)
    return new DispatchRecorder(this.#writer, record, author, this.#handlers.find)
  }

  /** The function that the app wrote for a handler, while that is registered. */
  sourceOf(id: number): unknown {
    for (const [register] of this.#subjects) {
      const handler = register.handlers().find((candidate) => this.#handlers.find(candidate)?.id === id)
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
    const refusal = register.whyNotSent?.(action)
    if (refusal !== undefined) throw new Error(refusal)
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

  #stackOf(subject: RegisterSubject | HandlerFacts): Stack | undefined {
    return this.#writer.stacks.intern(stackTextOf(callSiteOf(subject)?.error))
  }
}
