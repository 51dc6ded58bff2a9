import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Dispatch, Handler, Run, Skip, Wait, Write } from '../session/model.ts'
import { DuplicateFinder } from './duplicates.ts'
import type { Finding } from './findings.ts'
import { LoopFinder } from './loops.ts'
import { findLostUpdate } from './lost-updates.ts'
import type { Problem, ProblemList } from './problem-list.ts'
import { findStaleResult } from './stale-results.ts'

/** A run that blocks the page this long is slow. It is the limit for a good Interaction to Next Paint. */
export const SLOW_MS = 200

/** Looks for problems in each record as it comes. It has no clock, so the same records raise the same problems. */
export class ProblemFinder {
  readonly #list: ProblemList
  readonly #loops = new LoopFinder()
  readonly #duplicates = new DuplicateFinder()
  /** A run that holds the page several times counts once. */
  readonly #slow = new WeakSet<Run>()
  readonly #overdue = new WeakMap<Wait, [Problem, Finding]>()

  constructor(list: ProblemList) {
    this.#list = list
  }

  dispatched(dispatch: Dispatch | undefined): Dispatch | undefined {
    this.#raise(dispatch && this.#loops.started(dispatch))
    if (dispatch) this.#duplicates.started(dispatch)
    return dispatch
  }

  /** The frames of a stack have come, or have been mapped. */
  stackChanged(): void {
    for (const finding of this.#duplicates.mapped()) this.#raise(finding)
  }

  /** `present` are the handlers that are registered now. */
  skipped(skip: Skip | undefined, { isUsedUp }: RecordOf<'skip'>, present: () => readonly Handler[]): void {
    if (skip?.reason !== 'removed' || isUsedUp) return
    const { dispatch: event, handler } = skip
    if (handler && !handler.isGone) return
    if (handler?.label === undefined) {
      // Package 0.1.0 tells neither of `once`, nor that a new handler is the same one again.
      const isBack = present().some(
        (other) =>
          other.register === event.register && other.action === event.action && other.id > (handler?.id ?? 0),
      )
      if (isBack || handler?.hasStarted) return
    }
    this.#raise({ kind: 'removed', event, skip })
  }

  /** For a run that held the page after an `await`. Other code may have had a share in that time. */
  runBlocked(run: Run | undefined, { duration }: RecordOf<'run-blocked'>): void {
    if (run) this.#checkSlow(run, duration, true)
  }

  forget(lastKey: number): void {
    this.#duplicates.forget(lastKey)
  }

  noted(dispatch: Dispatch | undefined, { note }: RecordOf<'note'>): void {
    if (dispatch && note === 'loop') this.#raise(this.#loops.stopped(dispatch))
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

  runEnded(run: Run | undefined, { status, blocked }: RecordOf<'run-end'>): void {
    if (!run) return
    const event = run.dispatch
    this.#checkSlow(run, blocked, false)
    if (status === 'timeout') this.#raise({ kind: 'timeout', event, run })
    // The error of a recursion comes back through every handler in it.
    if (status === 'error' && !event.notes.includes('loop')) this.#raise({ kind: 'error', event, run })
  }

  dispatchEnded(event: Dispatch | undefined): void {
    if (!event || event.isPartial) return
    const { status, turns, notes } = event
    for (const finding of this.#duplicates.ended(event)) this.#raise(finding)
    if (status === 'ok' && turns.length === 0) this.#raise({ kind: 'no-handler', event })
    if (notes.includes('timeout') && !turns.some((turn) => turn.kind === 'run' && turn.status === 'timeout'))
      this.#raise({ kind: 'timeout', event, run: undefined })
  }

  written(event: Write | undefined, record: RecordOf<'write' | 'write-dropped'>): Write | undefined {
    if (!event) return undefined
    if (event.outcome === 'rejected') this.#raise({ kind: 'rejected', event })
    if (event.outcome === 'equal' && event.changes.some(({ kind }) => kind !== 'unseen'))
      this.#raise({ kind: 'equal', event })
    if (event.isInPlace) this.#raise({ kind: 'in-place', event })
    else this.#raise(findLostUpdate(event, record) ?? findStaleResult(event, record))
    return event
  }

  #checkSlow(run: Run, blocked: number, isAfterAwait: boolean): void {
    if (blocked < SLOW_MS || this.#slow.has(run)) return
    this.#slow.add(run)
    this.#raise({ kind: 'slow', event: run.dispatch, run, blocked, isAfterAwait, isPossible: isAfterAwait })
  }

  #raise(finding: Finding | undefined): void {
    if (finding) this.#list.raise(finding)
  }
}
