/** The subjects of one kind that are attached, each with what the recorder notes about it. Holds them weakly. */
export class Roster<Subject extends object, Notes extends { readonly id: number }> {
  readonly #notes = new WeakMap<Subject, Notes>()
  readonly #byId = new Map<number, WeakRef<Subject>>()
  readonly #collected = new FinalizationRegistry<Notes>((notes) => this.#forget(notes))
  readonly #onGone: (notes: Notes) => void

  /** `onGone` is told when a subject is removed or collected. Notes must not refer to their subject. */
  constructor(onGone: (notes: Notes) => void) {
    this.#onGone = onGone
  }

  add(subject: Subject, notes: Notes): void {
    this.#notes.set(subject, notes)
    this.#byId.set(notes.id, new WeakRef(subject))
    this.#collected.register(subject, notes, notes)
  }

  remove(subject: Subject): void {
    const notes = this.#notes.get(subject)
    if (!notes) return
    this.#notes.delete(subject)
    this.#collected.unregister(notes)
    this.#forget(notes)
  }

  notesOn(subject: Subject): Notes | undefined {
    return this.#notes.get(subject)
  }

  find(id: number): Subject | undefined {
    return this.#byId.get(id)?.deref()
  }

  *[Symbol.iterator](): Generator<[Subject, Notes]> {
    for (const reference of this.#byId.values()) {
      const subject = reference.deref()
      const notes = subject && this.#notes.get(subject)
      if (subject && notes) yield [subject, notes]
    }
  }

  #forget(notes: Notes): void {
    this.#byId.delete(notes.id)
    this.#onGone(notes)
  }
}
