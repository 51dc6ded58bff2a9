import { STRESS_TRIGGER, type Cause as WireCause, type RecordOf } from '../../bridge/protocol/records.ts'
import { withBlocked, withRun, withSkip } from '../../bridge/protocol/totals.ts'
import type { Value } from '../../bridge/values/value.ts'
import { changedNothing } from '../stores/store-activity.ts'
import { AbsentHandlers } from './absent-handlers.ts'
import { Activity } from './activity.ts'
import type { AuthorTable } from './author-table.ts'
import type { ActionRow, Cause, Dispatch, Effect, Handler, Run, Skip, EventBase, Write } from './model.ts'
import { Overlaps } from './overlaps.ts'
import type { SubjectTable } from './subject-table.ts'

const NO_HOLDS: Run['holds'] = []

/** The handler run that made a dispatch or a write, where that is known and not a guess. */
export function parentRunOf({ cause }: ActionRow): Run | undefined {
  return cause?.how === 'inferred' ? undefined : cause?.runs[0]
}

/** What the handlers of a dispatch did, run by run. */
export function effectsOf({ turns }: Dispatch): Effect[] {
  return turns.flatMap((turn) => (turn.kind === 'run' ? turn.effects : []))
}

/** The other rows mark a gap or a reload. */
export function isEventRow(row: ActionRow): row is Dispatch | Write {
  return row.kind === 'dispatch' || row.kind === 'write'
}

export class ActionLog {
  /** Oldest first. It grows in place, and is replaced when rows are taken out. */
  rows: ActionRow[] = []
  activity = new Activity()
  readonly #absent = new AbsentHandlers()
  readonly overlaps = new Overlaps()
  readonly #subjects: SubjectTable
  readonly #authors: AuthorTable
  readonly #dispatches = new Map<number, Dispatch>()
  readonly #runs = new Map<number, Run>()
  readonly #running = new Set<Run>()
  /** The handlers of its own action that went while a run was going on. */
  readonly #removedDuring = new WeakMap<Run, Set<Handler>>()
  /** The payload as it now stands, for the dispatches whose handlers have changed it. */
  readonly #payloads = new WeakMap<Dispatch, Value>()

  constructor(subjects: SubjectTable, authors: AuthorTable) {
    this.#authors = authors
    this.#subjects = subjects
  }

  resolve(cause: WireCause | undefined): Cause | undefined {
    return (
      cause && {
        how: cause.how,
        runs: cause.runs.flatMap((id) => this.#runs.get(id) ?? []),
        isSingle: cause.runs.length === 1,
      }
    )
  }

  start(record: RecordOf<'dispatch'>, stamp: EventBase): Dispatch | undefined {
    const register = this.#subjects.find('register', record.register)
    if (!register) return undefined
    const { action, payload, trigger, isHousekeeping } = record
    const dispatch: Dispatch = {
      kind: 'dispatch',
      ...stamp,
      id: record.id,
      register,
      action,
      payload,
      trigger,
      isHousekeeping,
      turns: [],
      absences: this.#absent.of(register, action),
      notes: [],
      status: 'pending',
      isPartial: false,
      duration: undefined,
      reason: undefined,
      error: undefined,
    }
    if (trigger !== STRESS_TRIGGER) register.payloads.add(action, payload)
    this.#dispatches.set(record.id, dispatch)
    this.rows.push(dispatch)
    this.activity.add(dispatch.time)
    if (!parentRunOf(dispatch)) this.overlaps.add(dispatch)
    return dispatch
  }

  /** Lists a write, unless it belongs in a handler's waterfall or changed nothing. */
  addWrite(write: Write): void {
    if (write.outcome === 'catch-up' || parentRunOf(write) || changedNothing(write)) return
    this.rows.push(write)
    this.activity.add(write.time)
  }

  note({ dispatch: id, note }: RecordOf<'note'>): Dispatch | undefined {
    const dispatch = this.#dispatches.get(id)
    dispatch?.notes.push(note)
    // Another attempt starts from the first payload.
    if (dispatch && note === 'retried') this.#payloads.delete(dispatch)
    return dispatch
  }

  skip({ dispatch: id, handler: handlerId, name, time, reason }: RecordOf<'skip'>): Skip | undefined {
    const handler = this.#subjects.find('handler', handlerId)
    if (handler) handler.totals = withSkip(handler.totals)
    const dispatch = this.#dispatches.get(id)
    if (!dispatch) return undefined
    const removal = reason === 'removed' && handler && { removal: this.#removalOf(handler, dispatch) }
    const skip: Skip = { kind: 'skip', dispatch, handler, name, time, reason, ...removal }
    dispatch.turns.push(skip)
    return skip
  }

  /** For each handler that has come, left or been forgotten by the page. */
  handlerChanged(handler: Handler): void {
    this.#absent.update(handler)
    if (!handler.isGone) return
    for (const run of this.#running) {
      if (run.dispatch.register !== handler.register || run.dispatch.action !== handler.action) continue
      this.#removedDuring.set(run, (this.#removedDuring.get(run) ?? new Set<Handler>()).add(handler))
    }
  }

  #removalOf(handler: Handler, { turns }: Dispatch): NonNullable<Skip['removal']> {
    const during = turns
      .filter((turn) => turn.kind === 'run')
      .find((run) => this.#removedDuring.get(run)?.has(handler))
    return { how: handler.inactive ?? 'removed', during }
  }

  startRun({ id, name, time, attempt, ...record }: RecordOf<'run'>): void {
    const handler = this.#subjects.find('handler', record.handler)
    if (handler) handler.hasStarted = true
    const dispatch = this.#dispatches.get(record.dispatch)
    if (!dispatch) return
    const run: Run = {
      kind: 'run',
      dispatch,
      handler,
      name,
      time,
      attempt,
      effects: [],
      holds: NO_HOLDS,
      status: 'pending',
      duration: undefined,
      value: undefined,
      payload: undefined,
    }
    this.#runs.set(id, run)
    this.#running.add(run)
    dispatch.turns.push(run)
  }

  changePayload(record: RecordOf<'run-payload'>): void {
    const run = this.#runs.get(record.run)
    if (!run) return
    if (run.received === undefined) {
      const changed = this.#payloads.get(run.dispatch)
      run.received = changed === undefined ? run.dispatch.payload : changed
    }
    run.payload = record.payload
    this.#payloads.set(run.dispatch, record.payload)
  }

  endRun(record: RecordOf<'run-end'>): Run | undefined {
    const handler = this.#subjects.find('handler', record.handler)
    if (handler) handler.totals = withRun(handler.totals, record)
    const run = this.#runs.get(record.run)
    if (run) this.#running.delete(run)
    if (run) Object.assign(run, { status: record.status, duration: record.duration, value: record.value })
    if (run && record.errorStack !== undefined) run.errorStack = this.#authors.stack(record.errorStack)
    if (run && record.blocked > 0) run.holds = [{ time: run.time, duration: record.blocked }, ...run.holds]
    return run
  }

  addHold({ run: id, time, duration, ...record }: RecordOf<'run-blocked'>): Run | undefined {
    const handler = this.#subjects.find('handler', record.handler)
    if (handler) handler.totals = withBlocked(handler.totals, duration)
    const run = this.#runs.get(id)
    if (run) run.holds = [...run.holds, { time, duration }]
    return run
  }

  end({
    dispatch: id,
    status,
    duration,
    reason,
    error,
    errorStack,
  }: RecordOf<'dispatch-end'>): Dispatch | undefined {
    const dispatch = this.#dispatches.get(id)
    if (dispatch)
      Object.assign(dispatch, {
        status,
        duration,
        reason,
        error,
        errorStack: this.#authors.stack(errorStack),
      })
    if (dispatch && status === 'error') this.activity.addFailure(dispatch.time)
    return dispatch
  }

  /** Marks where events were lost. */
  markGap(count: number, stamp: EventBase): void {
    const last = this.rows.at(-1)
    if (last?.kind === 'gap') last.count += count
    else this.rows.push({ kind: 'gap', ...stamp, count })
    this.#markInterrupted()
  }

  markReload(stamp: EventBase): void {
    this.rows.push({ kind: 'reload', ...stamp })
    this.#markInterrupted()
    this.#dispatches.clear()
    this.#runs.clear()
  }

  forget(lastKey: number): void {
    for (const row of this.rows) {
      if (row.key > lastKey) break
      if (row.kind !== 'dispatch') continue
      // A later event may name one of these runs as its cause, and through it would keep the whole past alive.
      for (const turn of row.turns) if (turn.kind === 'run') turn.effects.length = 0
      Object.assign(row, { cause: undefined, wokenBy: undefined })
    }
    this.rows = this.rows.filter(({ key }) => key > lastKey)
    this.activity = new Activity()
    for (const row of this.rows) {
      if (isEventRow(row)) this.activity.add(row.time)
      if (row.kind === 'dispatch' && row.status === 'error') this.activity.addFailure(row.time)
    }
    this.overlaps.forget(lastKey)
    for (const [id, { key }] of this.#dispatches) if (key <= lastKey) this.#dispatches.delete(id)
    for (const [id, run] of this.#runs) if (run.dispatch.key <= lastKey) this.#runs.delete(id)
    for (const run of this.#running) if (run.dispatch.key <= lastKey) this.#running.delete(run)
  }

  /** Whatever was in flight may have ended unseen. */
  #markInterrupted(): void {
    for (const dispatch of this.#dispatches.values()) {
      if (dispatch.status === 'pending') Object.assign(dispatch, { status: 'unknown', isPartial: true })
    }
    for (const run of this.#runs.values()) if (run.status === 'pending') run.status = 'unknown'
    this.#running.clear()
  }
}
