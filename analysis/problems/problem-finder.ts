import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Dispatch, Run, Wait, Write } from '../session/model.ts'
import type { Finding } from './findings.ts'
import { LoopFinder } from './loops.ts'
import { findLostUpdate } from './lost-updates.ts'
import type { Problem, ProblemList } from './problem-list.ts'

/** A run that blocks the page this long is slow. It is the limit for a good Interaction to Next Paint. */
export const SLOW_MS = 200

/** Looks for problems in each record as it comes. It has no clock, so the same records raise the same problems. */
export class ProblemFinder {
  readonly #list: ProblemList
  readonly #loops = new LoopFinder()
  readonly #overdue = new WeakMap<Wait, [Problem, Finding]>()

  constructor(list: ProblemList) {
    this.#list = list
  }

  dispatched(dispatch: Dispatch | undefined): Dispatch | undefined {
    this.#raise(dispatch && this.#loops.started(dispatch))
    return dispatch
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
    if (blocked >= SLOW_MS) this.#raise({ kind: 'slow', event, run, blocked })
    if (status === 'timeout') this.#raise({ kind: 'timeout', event, run })
    // The error of a recursion comes back through every handler in it.
    if (status === 'error' && !event.notes.includes('loop')) this.#raise({ kind: 'error', event, run })
  }

  dispatchEnded(event: Dispatch | undefined): void {
    if (!event || event.isPartial) return
    const { status, turns, notes } = event
    if (status === 'ok' && turns.length === 0) this.#raise({ kind: 'no-handler', event })
    if (notes.includes('timeout') && !turns.some((turn) => turn.kind === 'run' && turn.status === 'timeout'))
      this.#raise({ kind: 'timeout', event, run: undefined })
  }

  written(event: Write | undefined, record: RecordOf<'write' | 'write-dropped'>): Write | undefined {
    if (!event) return undefined
    if (event.outcome === 'rejected') this.#raise({ kind: 'rejected', event })
    if (event.outcome === 'equal' && event.changes.some(({ kind }) => kind !== 'unseen'))
      this.#raise({ kind: 'equal', event })
    this.#raise(findLostUpdate(event, record))
    return event
  }

  #raise(finding: Finding | undefined): void {
    if (finding) this.#list.raise(finding)
  }
}
