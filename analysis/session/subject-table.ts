import type { Handler, Register, Subject } from './model.ts'

type Kind = Subject['kind']

export type SubjectOf<Of extends Kind> = Extract<Subject, { kind: Of }>

/** How many removed subjects are kept, because a later record may still name one. */
const REMEMBERED = 2000

/** The app's registers, handlers, stores and refs, by their id in the page. */
export class SubjectTable {
  /** Rises whenever a subject is reported, comes or goes. */
  version = 0
  readonly #present = new Map<number, Subject>()
  readonly #gone = new Map<number, Subject>()
  readonly #lists = new Map<Kind, Subject[]>()
  /** During a snapshot, those that it has not named yet. */
  #unconfirmed = new Set<number>()

  /** Those of one kind that exist now, oldest first. The array is the same until one comes or goes. */
  all<Of extends Kind>(kind: Of): readonly SubjectOf<Of>[] {
    let list = this.#lists.get(kind)
    if (!list)
      this.#lists.set(kind, (list = [...this.#present.values()].filter((subject) => subject.kind === kind)))
    return list as SubjectOf<Of>[]
  }

  /** Those of one kind that have recently gone. */
  gone<Of extends Kind>(kind: Of): SubjectOf<Of>[] {
    return [...this.#gone.values()].filter((subject): subject is SubjectOf<Of> => subject.kind === kind)
  }

  /** The handlers that are unmounted, hidden or removed, and that the page still remembers. */
  inactiveHandlers(): Handler[] {
    return this.gone('handler').filter(({ inactive }) => inactive !== undefined)
  }

  find<Of extends Kind>(kind: Of, id: number): SubjectOf<Of> | undefined {
    const subject = this.#present.get(id) ?? this.#gone.get(id)
    return subject?.kind === kind ? (subject as SubjectOf<Of>) : undefined
  }

  /** The page says that this subject exists. `create` makes it if it is new. */
  confirm<Of extends Kind>(kind: Of, id: number, create: () => SubjectOf<Of>): SubjectOf<Of> {
    this.version++
    this.#unconfirmed.delete(id)
    const subject = this.find(kind, id) ?? create()
    if (this.#present.get(id) !== subject) {
      subject.isGone = false
      this.#gone.delete(id)
      this.#present.set(id, subject)
      this.#lists.clear()
    }
    return subject
  }

  /** `inactive` is for a handler that may come back. */
  remove(id: number, inactive?: Handler['inactive']): void {
    this.version++
    const handler = this.find('handler', id)
    if (handler) handler.inactive = inactive
    const subject = this.#present.get(id)
    if (!subject) return
    subject.isGone = true
    this.#present.delete(id)
    this.#gone.set(id, subject)
    this.#lists.delete(subject.kind)
    const [oldest] = this.#gone.keys()
    if (oldest !== undefined && this.#gone.size > REMEMBERED) this.#gone.delete(oldest)
  }

  /** All have gone, and their ids will be used again. */
  clear(): void {
    this.version++
    for (const subject of this.#present.values()) subject.isGone = true
    for (const known of [this.#present, this.#gone, this.#lists, this.#unconfirmed]) known.clear()
  }

  beginSnapshot(): void {
    this.#unconfirmed = new Set([...this.#present.keys(), ...this.inactiveHandlers().map(({ id }) => id)])
  }

  endSnapshot(): void {
    for (const id of this.#unconfirmed) this.remove(id)
    this.#unconfirmed.clear()
  }
}

/** The register itself while it exists. After a remount or a reload, those with the same name. */
export function liveRegisters(subjects: SubjectTable, register: Register): Register[] {
  const all = subjects.all('register')
  return all.includes(register) ? [register] : all.filter(({ name }) => name === register.name)
}
