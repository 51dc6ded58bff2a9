import type { FoundAuthor } from '../../../runtime/observer/observer.ts'
import type { StoreSubject } from '../../../runtime/observer/subjects.ts'
import { retainedSize } from '../../values/retained-size.ts'
import type { Author } from '../history/authors.ts'
import type { Attribution, Run } from '../history/causes.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import { stackTextOf } from '../places/stack-text.ts'
import type { Breakpoints } from './breakpoints.ts'
import { InstanceFields, type InPlaceChanges } from './instance-fields.ts'
import { SubjectMap } from './subject-map.ts'

interface StoreInfo {
  readonly id: number
  /** The id of the last write, or else the store's own. */
  lastWrite: number
  /** What `lastWrite` was at the last read that any run may have made. */
  seenByAnyone?: number
  /** The size of its value when it was last sized whole. Once the store is gone, the history alone holds that. */
  bytes: number
  /** What the updater that has just run changed in place, until its write is reported. */
  changedInPlace?: InPlaceChanges | undefined
}

const NOTICED_LATE: Author = {}

/** Records stores. A write keeps a reference to the new value; the diff is left to whoever reads the history. */
export class StoreRecorder {
  readonly #writer: HistoryWriter
  readonly #breakpoints: Breakpoints
  readonly #subjects = new SubjectMap<StoreSubject, StoreInfo>(({ id, bytes }) =>
    this.#writer.history.append({ kind: 'gone', id }, bytes),
  )
  /** Kept apart from the infos, because a value may lead back to its store. */
  readonly #values = new WeakMap<StoreSubject, unknown>()
  isIgnoringWrites = false
  /** The store that the panel is editing at this instant. */
  #edited: StoreSubject | undefined

  constructor(writer: HistoryWriter, breakpoints: Breakpoints) {
    this.#writer = writer
    this.#breakpoints = breakpoints
  }

  attach(store: StoreSubject): void {
    const { capture, history } = this.#writer
    const id = this.#writer.nextId()
    // One that was hidden comes back because of a write, which is yet to be recorded.
    const held = this.#values.has(store) ? this.#values.get(store) : store.read()
    this.#subjects.add(store, { id, lastWrite: id, bytes: retainedSize(held, undefined) })
    this.#values.set(store, held)
    history.append({
      kind: 'store',
      id,
      name: capture.text(store.name),
      context: capture.optionalText(store.context),
      strategy: capture.text(store.strategy),
      description: capture.optionalText(store.description),
      tags: Array.from(store.tags ?? [], (tag) => capture.text(tag)),
      version: capture.optionalText(store.version),
      canSet: store.restore !== undefined,
      whyReadOnly: store.whyReadOnly,
      reportsLate: store.reportsLate || undefined,
      held,
    })
  }

  detach(store: StoreSubject): void {
    this.hide(store)
    this.#values.delete(store)
  }

  /** Like `detach`, for a store that may be attached again. */
  hide(store: StoreSubject): void {
    const info = this.#subjects.get(store)
    if (info) info.bytes = retainedSize(this.#values.get(store), undefined)
    this.#subjects.remove(store)
  }

  /** Throws if the store has gone. */
  find(id: number): StoreSubject {
    const store = this.#subjects.find(id)
    if (!store) throw new Error('This store is no longer mounted.')
    return store
  }

  /** Each store, with the last value that was recorded for it. */
  all(): { id: number; store: StoreSubject; present: unknown }[] {
    return Array.from(this.#subjects, ([store, { id }]) => ({ id, store, present: this.#values.get(store) }))
  }

  /** Writes on the panel's behalf. The validator's error passes through. */
  edit(store: StoreSubject, value: unknown): void {
    const { write } = store
    if (!write) throw new Error('This store cannot be set.')
    this.#edited = store
    try {
      this.asPanel(() => write(value))
    } finally {
      this.#edited = undefined
    }
  }

  /** What `write` changes has the panel as its author. */
  asPanel(write: () => void): void {
    this.#writer.causes.within(undefined, write)
  }

  /** Records none of the writes that `work` makes. Call `catchUp` once the stores are meant to be as they were. */
  ignoreWrites(work: () => void): void {
    const wasIgnoring = this.isIgnoringWrites
    this.isIgnoringWrites = true
    // A handler may have set this off, but the time that it takes is not the handler's.
    this.#writer.blocking.seen(undefined)
    try {
      work()
    } finally {
      this.#writer.blocking.seen(undefined)
      this.isIgnoringWrites = wasIgnoring
    }
  }

  /** Records a write for each store, other than `except`, whose value is not the last one recorded. */
  catchUp(except?: StoreSubject): void {
    for (const { store, present } of this.all()) {
      if (store !== except && !Object.is(store.read(), present))
        this.written(store, store.read(), 'set', NOTICED_LATE)
    }
  }

  read(store: StoreSubject): void {
    const info = this.#subjects.get(store)
    if (!info) return
    const attribution = this.#writer.authors.findReader()
    if (attribution === 'unknown') {
      info.seenByAnyone = info.lastWrite
      return
    }
    // Where it is not known who reads, each earlier reader counts as having read again.
    const runs = attribution?.runs.length === 1 ? attribution.runs : readersOf(attribution, info.id)
    for (const run of runs) {
      if (run.seen?.get(info.id)?.write === info.lastWrite) continue
      run.seen ??= new Map()
      run.seen.set(info.id, { write: info.lastWrite, at: this.#writer.authors.captureRead() })
    }
  }

  updating(store: StoreSubject): (() => void) | undefined {
    const info = this.#subjects.get(store)
    if (!info || this.isIgnoringWrites) return undefined
    const fields = new InstanceFields(store.read())
    return () => {
      const changes = fields.describeChanges(this.#writer.capture, store.name)
      info.changedInPlace = changes.length > 0 ? changes : undefined
    }
  }

  notifying(store: StoreSubject): (() => void) | undefined {
    const info = this.#subjects.get(store)
    return info && this.#writer.authors.enterListeners(info)
  }

  written(store: StoreSubject, held: unknown, via: 'set' | 'update', found?: FoundAuthor): void {
    const info = this.#subjects.get(store)
    if (!info || this.isIgnoringWrites) return
    // The listeners are called after all, as the store's comparison finds nothing equal.
    info.changedInPlace = undefined
    const before = this.#values.get(store)
    const { authors } = this.#writer
    const author = (found as Author | undefined) ?? (store.library ? authors.inherit() : authors.find())
    this.#appendWrite(store, info, held, via, author)
    // Neither a write that is noticed late nor an edit has the app's code on the stack.
    if (author !== NOTICED_LATE && store !== this.#edited)
      this.#breakpoints.written(info.id, store.name, before, held)
  }

  #appendWrite(
    store: StoreSubject,
    info: StoreInfo,
    held: unknown,
    via: 'set' | 'update',
    author: Author,
    changedInPlace?: InPlaceChanges,
  ): void {
    const readers = readersOf(author.attribution, info.id)
    const staleRead = this.#findStaleRead(readers, info)
    const hasRead = readers.length > 0 || info.seenByAnyone === info.lastWrite
    const stamp = this.#writer.stamp(author)
    const retained = retainedSize(this.#values.get(store), held)
    this.#values.set(store, held)
    info.lastWrite = stamp.id
    if (readers.length === 1) readers[0]?.seen?.delete(info.id)
    this.#writer.history.append(
      {
        kind: 'write',
        ...stamp,
        store: info.id,
        via: store === this.#edited ? 'panel' : via,
        ...staleRead,
        hasRead: hasRead || undefined,
        changedInPlace,
        held,
      },
      retained + (changedInPlace ? retainedSize(changedInPlace, undefined) : 0),
    )
  }

  dropped(store: StoreSubject, held: unknown, reason: 'equal' | 'rejected', found?: FoundAuthor): void {
    const info = this.#subjects.get(store)
    if (!info || this.isIgnoringWrites) return
    const author = (found as Author | undefined) ?? this.#writer.authors.find()
    const { changedInPlace } = info
    info.changedInPlace = undefined
    if (changedInPlace && reason === 'equal')
      return this.#appendWrite(store, info, held, 'update', author, changedInPlace)
    const staleRead = this.#findStaleRead(readersOf(author.attribution, info.id), info)
    this.#writer.history.append(
      { kind: 'write-dropped', ...this.#writer.stamp(author), store: info.id, reason, ...staleRead, held },
      retainedSize(held, this.#values.get(store)),
    )
  }

  /** The last write that any of the readers saw, and where it read, if there have been other writes since. */
  #findStaleRead(
    readers: readonly Run[],
    { id, lastWrite, seenByAnyone = 0 }: StoreInfo,
  ): { lastSeen: number; readStack: number | undefined } | undefined {
    if (readers.length === 0) return undefined
    const reads = readers.flatMap((run) => run.seen?.get(id) ?? []).sort((a, b) => b.write - a.write)
    const lastSeen = Math.max(seenByAnyone, reads[0]?.write ?? 0)
    if (lastSeen === lastWrite) return undefined
    const { stacks } = this.#writer
    return { lastSeen, readStack: stacks.idOf(stacks.intern(stackTextOf(reads[0]?.at))) }
  }
}

/** Those of the runs that may be at work which have read a store. */
function readersOf(attribution: Attribution | undefined, store: number): readonly Run[] {
  return attribution?.runs.filter((run) => run.seen?.has(store)) ?? []
}
