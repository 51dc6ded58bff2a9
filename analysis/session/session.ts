import { isEvent, type Cause, type RecordOf, type WireRecord } from '../../bridge/protocol/records.ts'
import type { RecordingEntry } from '../../bridge/recording/format.ts'
import { ProblemFinder } from '../problems/problem-finder.ts'
import { ProblemList } from '../problems/problem-list.ts'
import { ActionLog } from './action-log.ts'
import { AuthorTable, type AuthorFields } from './author-table.ts'
import { HistoryLimit, LIVE_LIMITS } from './history-limit.ts'
import type { Effect, LogEntry, EventBase, Write } from './model.ts'
import { RecentDurations, RecentPayloads } from './recent.ts'
import { RecordLog } from './record-log.ts'
import { applyMount, applyRef, applyWait, applyWaitUpdate } from './ref-records.ts'
import { applyStore, applyWrite } from './store-records.ts'
import { SubjectTable } from './subject-table.ts'

/** Parsed records, and the events made from them, take about this many bytes for each character of a batch. */
const BYTES_PER_CHARACTER = 3

/** The page can invent any number of log types, and each becomes an option of a menu. */
const MAX_LOG_TYPES = 100

/**
 * All that is known of one app, built from records. It changes in place, because far more records arrive
 * than the screen shows. The functions of `answers/` turn its parts into plain data.
 */
export class Session {
  readonly subjects = new SubjectTable()
  readonly authors = new AuthorTable()
  readonly actions = new ActionLog(this.subjects, this.authors)
  readonly problems = new ProblemList()
  /** Oldest first. */
  logs: LogEntry[] = []
  /** The types that log entries have had. */
  readonly logTypes = new Set<string>()
  /** The writes that changed any store, oldest first. Each marks the moment just before it. */
  timeline: Write[] = []
  /** How many events the page dropped before the panel had them. */
  missed = 0
  /** How many records were not valid. */
  unreadable = 0
  readonly #finder = new ProblemFinder(this.problems)
  readonly #limit: HistoryLimit
  readonly #records = new RecordLog()
  /** How many events the page has had, up to the last record. */
  #events = 0
  #lastKey = 0
  #lastTime = 0

  constructor(limits = LIVE_LIMITS) {
    this.#limit = new HistoryLimit(limits)
  }

  /** How many events the panel itself has dropped, to stay within its limits. */
  get forgotten(): number {
    return this.#limit.forgotten
  }

  /** Applies one batch, whose text was `length` long. Returns false if a patch did not fit: ask for a snapshot then. */
  apply(records: readonly (WireRecord | null)[], length: number): boolean {
    let hasFit = true
    let events = 0
    const applied: RecordingEntry[] = []
    for (const record of records) {
      if (!record) {
        this.unreadable++
        continue
      }
      if (isEvent(record)) {
        this.#events++
        events++
      }
      try {
        const missed = this.missed
        const effect = this.#apply(record)
        applied.push(
          record.kind === 'snapshot-end' ? { kind: record.kind, missed: this.missed - missed } : record,
        )
        if (effect?.kind === 'write') this.authors.addWrite(effect)
        if (effect?.kind === 'write') this.actions.addWrite(effect)
        if (effect?.kind === 'write' && effect.patches) this.timeline.push(effect)
        for (const run of effect?.cause?.runs ?? []) if (effect) run.effects.push(effect)
      } catch {
        this.unreadable++
        hasFit = false
      }
    }
    this.#records.add(applied, this.#lastKey)
    const lastKey = this.#limit.add({
      lastKey: this.#lastKey,
      events,
      bytes: length * BYTES_PER_CHARACTER,
    })
    if (lastKey !== undefined) this.#forget(lastKey)
    return hasFit
  }

  /** All that it holds, as the entries of a recording. */
  entries(): RecordingEntry[] {
    return this.#records.entries(this.forgotten)
  }

  /** Forgets every event so far. What exists in the app, and the totals of its handlers, stay. */
  clear(): void {
    this.#forget(this.#lastKey)
    this.#limit.clear()
    this.problems.clear()
    this.missed = this.unreadable = this.authors.placesLeftOut = 0
  }

  /** The records that follow are of another page load, which starts its ids again. */
  restart(): void {
    this.actions.markReload(this.#stamp())
    this.#records.add([{ kind: 'reload' }], this.#lastKey)
    this.subjects.clear()
    this.authors.restart()
    this.timeline = []
    this.#events = 0
  }

  #apply(record: WireRecord): Effect | void {
    const { subjects, actions, authors } = this
    const finder = this.#finder
    switch (record.kind) {
      case 'run':
        return actions.startRun(record)
      case 'run-end':
        subjects.find('handler', record.handler)?.recent.add(record.duration)
        return finder.runEnded(actions.endRun(record), record)
      case 'dispatch':
        return finder.dispatched(actions.start(record, this.#stamp(record)))
      case 'dispatch-end':
        return finder.dispatchEnded(actions.end(record))
      case 'run-payload':
        return actions.changePayload(record)
      case 'skip':
        return finder.skipped(actions.skip(record), record, () => subjects.all('handler'))
      case 'note':
        return finder.noted(actions.note(record), record)
      case 'write':
      case 'write-dropped':
        return finder.written(
          applyWrite(subjects, record, {
            ...this.#stamp(record),
            readStack: authors.stack(record.readStack),
          }),
          record,
        )
      case 'mount':
        return applyMount(subjects, record, this.#stamp(record))
      case 'wait':
        return applyWait(subjects, record, this.#stamp(record))
      case 'wait-overdue':
      case 'wait-end':
        return finder.waited(applyWaitUpdate(subjects, record))
      case 'log':
        return this.#applyLog(record)
      case 'refusal':
        return this.#applyRefusal(record)
      case 'register':
        return this.#applyRegister(record)
      case 'handler':
        return this.#applyHandler(record)
      case 'store':
        return applyStore(subjects, record, this.#lastKey, () => this.#stamp())
      case 'ref':
        return applyRef(subjects, record, (stack) => this.#stamp({ time: this.#lastTime, stack }))
      case 'stack':
        authors.applyStack(record)
        return finder.stackChanged()
      case 'run-blocked':
        return finder.runBlocked(actions.addHold(record), record)
      case 'gone':
        return this.#applyGone(record)
      case 'snapshot':
        authors.beginSnapshot()
        return subjects.beginSnapshot()
      case 'snapshot-end':
        return this.#endSnapshot(record)
    }
  }

  /** An event with no time of its own gets the time of the last one. */
  #stamp(
    record: AuthorFields & { time: number; cause?: Cause | undefined } = { time: this.#lastTime },
  ): EventBase {
    const { time, cause } = record
    if (this.#lastTime === 0 && time !== 0) this.#setFirstTime(time)
    this.#lastTime = time
    return { key: ++this.#lastKey, time, cause: this.actions.resolve(cause), ...this.authors.resolve(record) }
  }

  /** What came before any time was known, such as a gap at the start, is placed at the first event. */
  #setFirstTime(time: number): void {
    for (const early of [...this.actions.rows, ...this.timeline]) Object.assign(early, { time })
  }

  #applyLog(record: RecordOf<'log'>): LogEntry {
    const { source, level, type, message, details } = record
    const errorStack = this.authors.stack(record.errorStack)
    const entry: LogEntry = {
      kind: 'log',
      ...this.#stamp(record),
      source,
      level,
      type,
      message,
      details,
      errorStack,
    }
    this.logs.push(entry)
    if (this.logTypes.size < MAX_LOG_TYPES) this.logTypes.add(type)
    return entry
  }

  #applyRefusal(record: RecordOf<'refusal'>): void {
    const register = this.subjects.find('register', record.register)
    if (!register) return
    const { action, name, reason } = record
    this.problems.raise({
      kind: 'refusal',
      event: { ...this.#stamp(record), register, action, name, reason },
    })
  }

  #applyRegister({ id, name, catalog, stack, isUnnamed, library, reportsLate }: RecordOf<'register'>): void {
    const register = this.subjects.confirm('register', id, () => ({
      kind: 'register',
      id,
      isGone: false,
      name,
      library,
      reportsLate,
      catalog,
      payloads: new RecentPayloads(),
    }))
    Object.assign(register, { catalog, isUnnamed, stack: this.authors.stack(stack) })
  }

  #applyHandler({ id, action, name, priority, totals, ...record }: RecordOf<'handler'>): void {
    const register = this.subjects.find('register', record.register)
    if (!register) return
    const handler = this.subjects.confirm('handler', id, () => ({
      kind: 'handler',
      id,
      isGone: false,
      register,
      action,
      name,
      priority: Number(priority),
      totals,
      hasStarted: false,
      recent: new RecentDurations(),
    }))
    // One that is registered again keeps its id.
    const { label, isUnnamed, inactive } = record
    const stack = this.authors.stack(record.stack)
    Object.assign(handler, {
      register,
      name,
      label,
      isUnnamed,
      stack,
      inactive,
      priority: Number(priority),
      totals,
    })
    if (inactive) this.subjects.remove(id, inactive)
    this.actions.handlerChanged(handler)
  }

  #applyGone({ id }: RecordOf<'gone'>): void {
    this.authors.removeStack(id)
    this.subjects.remove(id)
    const handler = this.subjects.find('handler', id)
    if (handler) this.actions.handlerChanged(handler)
  }

  #endSnapshot({ events, cleared = 0 }: RecordOf<'snapshot-end'>): void {
    this.subjects.endSnapshot()
    this.authors.endSnapshot()
    const missed = events - (this.#events || cleared)
    this.#events = events
    if (missed <= 0) return
    this.missed += missed
    this.actions.markGap(missed, this.#stamp())
  }

  #forget(lastKey: number): void {
    const { subjects } = this
    const isKept = ({ key }: EventBase): boolean => key > lastKey
    this.actions.forget(lastKey)
    this.authors.forget(lastKey)
    this.#records.forget(lastKey)
    this.problems.forget(lastKey)
    this.#finder.forget(lastKey)
    this.logs = this.logs.filter(isKept)
    this.timeline = this.timeline.filter(isKept)
    for (const store of [...subjects.all('store'), ...subjects.gone('store')])
      store.writes = store.writes.filter(isKept)
    for (const ref of [...subjects.all('ref'), ...subjects.gone('ref')])
      ref.history = ref.history.filter(isKept)
  }
}
