import { formatRun } from '../format.ts'
import type { Cause, Dispatch, Handler, LogEntry, Ref, Store, Write } from '../session/model.ts'

export type Mentioned = Dispatch | Write | LogEntry | Handler | Store | Ref

/** How an answer points to something else in the session. The panel shows it as a link. */
export interface Mention {
  readonly kind: Mentioned['kind']
  /** An event's key, or a subject's id. */
  readonly id: number
  readonly text: string
}

/** An id is not enough to find a thing again: a log that is kept across a reload has the ids of two pages. */
const targets = new WeakMap<Mention, Mentioned>()

export function mention(thing: Mentioned, text: string): Mention {
  const made = { kind: thing.kind, id: 'key' in thing ? thing.key : thing.id, text }
  targets.set(made, thing)
  return made
}

export function resolveMention(made: Mention): Mentioned | undefined {
  return targets.get(made)
}

/** A cause, with each of its runs as a mention of that run's dispatch. */
export interface CauseAnswer extends Pick<Cause, 'how' | 'isSingle'> {
  readonly text: string
  readonly runs: readonly Mention[]
}

export function describeCause(cause: Cause | undefined): CauseAnswer | undefined {
  if (!cause) return undefined
  const runs = cause.runs.map((run) => mention(run.dispatch, formatRun(run)))
  return { ...cause, text: causeText(cause), runs }
}

/** A cause in one line. */
export function causeText(cause: Cause): string {
  const [run] = cause.runs
  if (!cause.isSingle) {
    const isOneHandler = cause.runs.length > 1 && cause.runs.every(({ handler }) => handler === run?.handler)
    return run?.handler && isOneHandler
      ? `probably ${formatRun(run)}, in one of ${cause.runs.length} runs`
      : 'probably one of several handlers'
  }
  if (!run) return 'a handler that is not in the log'
  return cause.how === 'inferred' ? `probably ${formatRun(run)}` : formatRun(run)
}
