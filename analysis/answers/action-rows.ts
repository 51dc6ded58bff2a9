import type { Dispatch, Write } from '../session/model.ts'
import type { Session } from '../session/session.ts'
import { summarizeDispatch, type DispatchSummary } from './actions.ts'
import { authorText } from './authors.ts'
import { describeProblem } from './problems.ts'
import { describeWrite } from './stores.ts'
import type { Verdict } from './verdicts.ts'

/** A dispatch, or a write that no handler made, in one line. */
export interface RowSummary extends Pick<DispatchSummary, 'id' | 'time' | 'context' | 'duration' | 'parent'> {
  readonly kind: 'dispatch' | 'write'
  /** The action's, or the store's. */
  readonly name: string
  /** The payload, or the change. */
  readonly content: string
  /** An ordinary write has none. */
  readonly verdict: Verdict | undefined
  readonly author: string
}

export function summarizeRow(session: Session, row: Dispatch | Write): RowSummary {
  const summary = row.kind === 'dispatch' ? dispatchRow(row) : writeRow(row)
  const [problem] = session.problems.of(row)
  if (!problem || summary.verdict?.tone === 'bad' || summary.verdict?.tone === 'busy') return summary
  if (summary.verdict?.text === 'OK, retried')
    return { ...summary, verdict: { ...summary.verdict, tone: 'warn' } }
  // "OK, 1 failed" and "No handler" already tell of their problem.
  return summary.verdict?.tone === 'warn'
    ? summary
    : { ...summary, verdict: describeProblem(session, problem).verdict }
}

function dispatchRow(dispatch: Dispatch): RowSummary {
  const { action, payloadText, ...summary } = summarizeDispatch(dispatch)
  return { ...summary, kind: 'dispatch', name: action, content: payloadText, author: authorText(dispatch) }
}

function writeRow(write: Write): RowSummary {
  const { id, time, verdict, summary, author } = describeWrite(write, write.changes)
  const { name, facts } = write.store
  return {
    id,
    time,
    verdict,
    author,
    kind: 'write',
    name,
    content: summary,
    context: facts.context ?? '',
    duration: undefined,
    parent: undefined,
  }
}
