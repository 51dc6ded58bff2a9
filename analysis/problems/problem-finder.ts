import type { RecordOf, WireRecord } from '../../bridge/protocol/records.ts'
import type { Dispatch, Effect, Run, Wait, Write } from '../session/events.ts'
import type { Finding } from './findings.ts'
import { LoopFinder } from './loops.ts'
import { findLostUpdate } from './lost-updates.ts'
import type { Problem, ProblemList } from './problem-list.ts'

/** A run that holds the page this long is slow. It is where the web's measure of responsiveness stops being good. */
export const SLOW_MS = 200

/** Looks for problems in each record as it comes. It has no clock, so the same records raise the same problems. */
export class ProblemFinder {
  readonly #list: ProblemList
  readonly #loops = new LoopFinder()
  /** What is in flight, by its number in the page. */
  readonly #dispatches = new Map<number, Dispatch>()
  readonly #runs = new Map<number, Run>()
  readonly #overdue = new WeakMap<Wait, [Problem, Finding]>()

  constructor(list: ProblemList) {
    this.#list = list
  }

  /** For a record that the session has just taken in, and the event that it made of it. */
  took(record: WireRecord, effect: Effect | void): void {
    switch (record.kind) {
      case 'dispatch':
        if (effect?.kind !== 'dispatch') return
        this.#dispatches.set(record.id, effect)
        return this.#raise(this.#loops.started(effect))
      case 'note': {
        const dispatch = record.note === 'loop' ? this.#dispatches.get(record.dispatch) : undefined
        return this.#raise(dispatch && this.#loops.stopped(dispatch))
      }
      case 'run': {
        const turn = this.#dispatches.get(record.dispatch)?.turns.at(-1)
        if (turn?.kind === 'run') this.#runs.set(record.id, turn)
        return
      }
      case 'run-end':
        return this.#runEnded(record)
      case 'dispatch-end':
        return this.#dispatchEnded(record)
      case 'write':
      case 'write-dropped':
        if (effect?.kind === 'write') this.#written(effect, record)
        return
      default:
    }
  }

  /** For a wait that has become overdue, or has ended. */
  waited(wait: Wait | undefined): void {
    if (!wait) return
    const earlier = this.#overdue.get(wait)
    if (wait.outcome === 'pending' && !earlier) {
      const finding: Finding = { kind: 'unmounted', event: wait, isPossible: true }
      const problem = this.#list.raise(finding)
      if (problem) this.#overdue.set(wait, [problem, finding])
    }
    if (wait.outcome === 'timeout') this.#raise({ kind: 'unmounted', event: wait })
    if (earlier && (wait.outcome === 'timeout' || wait.outcome === 'mounted')) this.#list.withdraw(...earlier)
  }

  /** Stops following the dispatches up to this key. */
  forget(lastKey: number): void {
    for (const [id, { key }] of this.#dispatches) if (key <= lastKey) this.#dispatches.delete(id)
    for (const [id, { dispatch }] of this.#runs) if (dispatch.key <= lastKey) this.#runs.delete(id)
  }

  #runEnded({ run: id, status, blocked }: RecordOf<'run-end'>): void {
    const run = this.#runs.get(id)
    if (!run) return
    this.#runs.delete(id)
    const event = run.dispatch
    if (blocked >= SLOW_MS) this.#raise({ kind: 'slow', event, run, blocked })
    if (status === 'timeout') this.#raise({ kind: 'timeout', event, run })
    // The error of a recursion comes back through every handler in it.
    if (status === 'error' && !event.notes.includes('loop')) this.#raise({ kind: 'error', event, run })
  }

  #dispatchEnded({ dispatch: id, status }: RecordOf<'dispatch-end'>): void {
    const event = this.#dispatches.get(id)
    this.#dispatches.delete(id)
    if (!event || event.isPartial) return
    const { turns, notes } = event
    if (status === 'ok' && turns.length === 0) this.#raise({ kind: 'no-handler', event })
    if (notes.includes('timeout') && !turns.some((turn) => turn.kind === 'run' && turn.status === 'timeout'))
      this.#raise({ kind: 'timeout', event, run: undefined })
  }

  #written(event: Write, record: RecordOf<'write' | 'write-dropped'>): void {
    if (event.outcome === 'rejected') this.#raise({ kind: 'rejected', event })
    if (event.outcome === 'equal' && event.changes.some(({ kind }) => kind !== 'unseen'))
      this.#raise({ kind: 'equal', event })
    this.#raise(findLostUpdate(event, record))
  }

  #raise(finding: Finding | undefined): void {
    if (finding) this.#list.raise(finding)
  }
}
