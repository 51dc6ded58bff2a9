import type { ReactElement } from 'react'
import { describeProblem, type ProblemAnswer } from '../../../../analysis/answers/problems.ts'
import { counted, formatCount } from '../../../../analysis/format.ts'
import { MAX_PROBLEMS, type Problem } from '../../../../analysis/problems/problem-list.ts'
import type { Session } from '../../../../analysis/session/session.ts'
import { Empty } from '../../components/layout/panes.tsx'
import { Split } from '../../components/layout/split.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { answerColumns, timeColumn, type Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { usePanel, usePanelState, useSession, useShown } from '../../state/panel-context.ts'
import { ProblemDetail } from './problem-detail.tsx'

/** What went wrong, with the repeats of a problem in one row. */
export function ProblemsView(): ReactElement {
  const { store } = usePanel()
  const session = useSession()
  const { problems } = session
  const chosen = usePanelState((state) => state.selection.problem)
  const selected = chosen && problems.has(chosen) ? chosen : undefined
  if (problems.all.length === 0) {
    return (
      <Empty title="No problems">
        <p>
          Use the app. Missing handlers, errors, dropped writes, lost updates, stale results, duplicate
          dispatches, loops, slow handlers and refs that never mount are listed here as they happen.
        </p>
      </Empty>
    )
  }
  return (
    <>
      {problems.unlisted > 0 && (
        <p className="notice" role="note">
          The list holds {MAX_PROBLEMS} problems, so it left out {counted(problems.unlisted, 'later finding')}
          .
        </p>
      )}
      <Split
        share={50}
        first={
          <Table
            label="Problems"
            columns={columnsFor(session)}
            rows={problems.all}
            keyOf={({ signature }) => signature}
            selected={selected}
            onSelect={(problem) => store.select({ problem })}
          />
        }
        second={selected && <ProblemDetail key={selected.signature} problem={selected} />}
      />
    </>
  )
}

function columnsFor(session: Session): Column<Problem>[] {
  const width = session.problems.all.some(({ certain }) => certain === 0) ? 168 : 144
  const columns: Column<ProblemAnswer>[] = [
    { title: 'Problem', width, render: ({ verdict }) => <Badge {...verdict} /> },
    { title: 'What happened', width: '1fr', render: ({ summary }) => <span title={summary}>{summary}</span> },
    { title: 'Count', width: 60, needs: 400, isNumeric: true, render: ({ count }) => formatCount(count) },
    { ...timeColumn(800), title: 'Latest' },
  ]
  return answerColumns((problem) => describeProblem(session, problem), columns)
}

export function ProblemCount(): ReactElement | null {
  const count = useShown()?.session.problems.all.length ?? 0
  return count === 0 ? null : (
    <>
      {' '}
      <span className="problem-count">{count > 99 ? '99+' : count}</span>
    </>
  )
}
