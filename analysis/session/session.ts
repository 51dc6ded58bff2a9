import { isEvent, type Cause, type RecordOf, type WireRecord } from '../../bridge/protocol/records.ts'
import type { RecordingEntry } from '../../bridge/recording/format.ts'
import { ProblemFinder } from '../problems/problem-finder.ts'
import { ProblemList } from '../problems/problem-list.ts'
import { ActionLog } from './action-log.ts'
import { Ledger, PANEL_LIMITS } from './history-limit.ts'
import type { Effect, LogEntry, Stamp, Write } from './model.ts'
import { RecentDurations, RecentPayloads } from './recent.ts'
import { Tape } from './record-log.ts'
import { takeMount, takeRef, takeWait, takeWaitNews } from './ref-records.ts'
import { takeStore, takeWrite } from './store-records.ts'
import { SubjectTable } from './subject-table.ts'

/** Parsed records, and the events made from them, take about this many bytes for each character of a batch. */
const BYTES_PER_CHARACTER = 3

/** Each is an option of a menu, and the page chooses them. */
const MAX_LOG_TYPES = 100

/**
 * All that the panel knows of one app, built up from records. It changes in place, because it takes in far
 * more changes than the screen shows; views are told to look again once a frame.
 */
export class Session {
  readonly subjects = new SubjectTable()
  readonly actions = new ActionLog(this.subjects)
  readonly problems = new ProblemList()
  /** Oldest first. */
  logs: LogEntry[] = []
  /** The types that log entries have had. */
  readonly logTypes = new Set<string>()
  /** The writes that changed any store, oldest first. Each marks the moment just before it. */
  timeline: Write[] = []
  /** How many events the page let go before the panel had them. */
  missed = 0
  /** How many records made no sense. */
  unreadable = 0
  readonly #finder = new ProblemFinder(this.problems)
  readonly #ledger: Ledger
  readonly #tape = new Tape()
  /** How many events the page has had, up to the last record. */
  #events = 0
  #lastKey = 0
  #lastTime = 0

  constructor(limits = PANEL_LIMITS) {
    this.#ledger = new Ledger(limits)
  }

  /** How many events the panel itself has let go, to stay within its limits. */
  get forgotten(): number {
    return this.#ledger.forgotten
  }

  /** Takes in one batch, whose text was `length` long. Gives false if a patch did not fit, and a snapshot is due. */
  take(records: readonly (WireRecord | null)[], length: number): boolean {
    let isSound = true
    let events = 0
    const taken: RecordingEntry[] = []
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
        const effect = this.#take(record)
        taken.push(
          record.kind === 'snapshot-end' ? { kind: record.kind, missed: this.missed - missed } : record,
        )
        if (effect?.kind === 'write' && effect.patches) this.timeline.push(effect)
        for (const run of effect?.cause?.runs ?? []) if (effect) run.effects.push(effect)
      } catch {
        this.unreadable++
        isSound = false
      }
    }
    this.#tape.add(taken, this.#lastKey)
    const lastKey = this.#ledger.enter({
      lastKey: this.#lastKey,
      events,
      bytes: length * BYTES_PER_CHARACTER,
    })
    if (lastKey !== undefined) this.#forget(lastKey)
    return isSound
  }

  /** All that it holds, as the entries of a recording. */
  entries(): RecordingEntry[] {
    return this.#tape.entries(this.forgotten)
  }

  /** Forgets every event so far. What exists in the app, and the totals of its handlers, stay. */
  clear(): void {
    this.#forget(this.#lastKey)
    this.#ledger.clear()
    this.problems.clear()
    this.missed = this.unreadable = 0
  }

  /** The records that follow are of another page load, which numbers everything anew. */
  restart(): void {
    this.actions.markReload(this.#stamp())
    this.#tape.add([{ kind: 'reload' }], this.#lastKey)
    this.subjects.clear()
    this.timeline = []
    this.#events = 0
  }

  #take(record: WireRecord): Effect | void {
    const { subjects, actions } = this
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
        return actions.skip(record)
      case 'note':
        return finder.noted(actions.note(record), record)
      case 'write':
      case 'write-dropped':
        return finder.written(takeWrite(subjects, record, this.#stamp(record)), record)
      case 'mount':
        return takeMount(subjects, record, this.#stamp(record))
      case 'wait':
        return takeWait(subjects, record, this.#stamp(record))
      case 'wait-overdue':
      case 'wait-end':
        return finder.waited(takeWaitNews(subjects, record))
      case 'log':
        return this.#takeLog(record)
      case 'refusal':
        return this.#takeRefusal(record)
      case 'register':
        return this.#takeRegister(record)
      case 'handler':
        return this.#takeHandler(record)
      case 'store':
        return takeStore(subjects, record, () => this.#stamp())
      case 'ref':
        return takeRef(subjects, record, () => this.#stamp())
      case 'gone':
        return subjects.remove(record.id)
      case 'snapshot':
        return subjects.beginSnapshot()
      case 'snapshot-end':
        return this.#endSnapshot(record)
    }
  }

  /** What has no time of its own is placed at the last time heard of. */
  #stamp({ time, cause }: { time: number; cause?: Cause | undefined } = { time: this.#lastTime }): Stamp {
    if (this.#lastTime === 0 && time !== 0) this.#setFirstTime(time)
    this.#lastTime = time
    return { key: ++this.#lastKey, time, cause: this.actions.resolve(cause) }
  }

  /** What came before any time was known, such as a gap at the start, is placed at the first event. */
  #setFirstTime(time: number): void {
    for (const early of [...this.actions.rows, ...this.timeline]) Object.assign(early, { time })
  }

  #takeLog(record: RecordOf<'log'>): LogEntry {
    const { source, level, type, message, details } = record
    const entry: LogEntry = { kind: 'log', ...this.#stamp(record), source, level, type, message, details }
    this.logs.push(entry)
    if (this.logTypes.size < MAX_LOG_TYPES) this.logTypes.add(type)
    return entry
  }

  #takeRefusal(record: RecordOf<'refusal'>): void {
    const register = this.subjects.find('register', record.register)
    if (!register) return
    const { action, name, reason } = record
    this.problems.raise({
      kind: 'refusal',
      event: { ...this.#stamp(record), register, action, name, reason },
    })
  }

  #takeRegister({ id, name, catalog }: RecordOf<'register'>): void {
    const register = this.subjects.confirm('register', id, () => ({
      kind: 'register',
      id,
      isGone: false,
      name,
      catalog,
      payloads: new RecentPayloads(),
    }))
    register.catalog = catalog
  }

  #takeHandler({ id, action, name, priority, totals, ...record }: RecordOf<'handler'>): void {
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
    handler.totals = totals
  }

  #endSnapshot({ events, cleared = 0 }: RecordOf<'snapshot-end'>): void {
    this.subjects.endSnapshot()
    const missed = events - (this.#events || cleared)
    this.#events = events
    if (missed <= 0) return
    this.missed += missed
    this.actions.markGap(missed, this.#stamp())
  }

  #forget(lastKey: number): void {
    const { subjects } = this
    const isKept = ({ key }: Stamp): boolean => key > lastKey
    this.actions.forget(lastKey)
    this.#tape.forget(lastKey)
    this.problems.forget(lastKey)
    this.logs = this.logs.filter(isKept)
    this.timeline = this.timeline.filter(isKept)
    for (const store of [...subjects.all('store'), ...subjects.gone('store')])
      store.writes = store.writes.filter(isKept)
    for (const ref of [...subjects.all('ref'), ...subjects.gone('ref')])
      ref.history = ref.history.filter(isKept)
  }
}
