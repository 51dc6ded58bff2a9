import type { Absence, Handler, Register } from './model.ts'

/** A long list that unmounts leaves a handler for each of its items, and a few of them say it all. */
const MAX_PER_ACTION = 5

const NONE: readonly Absence[] = []

/** The handlers that a user may expect to run, and that will not. */
export class AbsentHandlers {
  /** The arrays are replaced and never changed, so dispatches can share them. */
  readonly #byRegister = new WeakMap<Register, Map<string, readonly Absence[]>>()

  of(register: Register, action: string): readonly Absence[] {
    return this.#byRegister.get(register)?.get(action) ?? NONE
  }

  /** For each handler that has come, left or been forgotten by the page. */
  update(handler: Handler): void {
    const { register, action, inactive } = handler
    const absences = this.of(register, action).filter((other) => other.handler !== handler)
    if (inactive === 'unmounted' || inactive === 'hidden') absences.push({ handler, reason: inactive })
    const byAction = this.#byRegister.get(register) ?? new Map<string, readonly Absence[]>()
    this.#byRegister.set(register, byAction)
    if (absences.length > 0) byAction.set(action, absences.slice(-MAX_PER_ACTION))
    else byAction.delete(action)
  }
}
