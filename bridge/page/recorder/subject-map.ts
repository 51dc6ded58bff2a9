/** The subjects of one kind that are attached, each with what the recorder knows about it. Holds them weakly. */
export class SubjectMap<Subject extends object, Info extends { readonly id: number }> {
  readonly #info = new WeakMap<Subject, Info>()
  readonly #byId = new Map<number, WeakRef<Subject>>()
  readonly #collected = new FinalizationRegistry<Info>((info) => this.#forget(info))
  readonly #onGone: (info: Info) => void

  /** `onGone` is told when a subject is removed or collected. An info must not refer to its subject. */
  constructor(onGone: (info: Info) => void) {
    this.#onGone = onGone
  }

  add(subject: Subject, info: Info): void {
    this.#info.set(subject, info)
    this.#byId.set(info.id, new WeakRef(subject))
    this.#collected.register(subject, info, info)
  }

  remove(subject: Subject): void {
    const info = this.#info.get(subject)
    if (!info) return
    this.#info.delete(subject)
    this.#collected.unregister(info)
    this.#forget(info)
  }

  get(subject: Subject): Info | undefined {
    return this.#info.get(subject)
  }

  find(id: number): Subject | undefined {
    return this.#byId.get(id)?.deref()
  }

  *[Symbol.iterator](): Generator<[Subject, Info]> {
    for (const reference of this.#byId.values()) {
      const subject = reference.deref()
      const info = subject && this.#info.get(subject)
      if (subject && info) yield [subject, info]
    }
  }

  #forget(info: Info): void {
    this.#byId.delete(info.id)
    this.#onGone(info)
  }
}
