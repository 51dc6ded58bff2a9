import type { ReactElement } from 'react'
import { counted, formatCount } from '../../../../analysis/text/format.ts'
import { Empty } from '../../components/layout/empty.tsx'
import { Split } from '../../components/layout/split.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { Table, type Column } from '../../components/table/table.tsx'
import { timeColumn } from '../../components/table/time-column.tsx'
import type { Finding } from '../../../../analysis/problems/findings.ts'
import { MAX_PROBLEMS, type Problem } from '../../../../analysis/problems/problem-list.ts'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'
import { explain } from '../../../../analysis/problems/explain.ts'
import { ProblemDetail } from './problem-detail.tsx'
import { problemVerdict } from './problem-verdict.ts'
import { useSuggestion } from './use-suggestion.ts'

/** Why did nothing happen: what went wrong, with each fault folded into one row. */
export function ProblemsView(): ReactElement {
  const { store } = usePanel()
  const { problems } = useSession()
  const chosen = usePanelState((state) => state.selection.problem)
  const selected = chosen && problems.has(chosen) ? chosen : undefined
  if (problems.all.length === 0) {
    return (
      <Empty title="No problems">
        <p>
          Use the app. Missing handlers, errors, dropped writes, lost updates, loops, slow handlers and refs
          that never mount are listed here as they happen.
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
            columns={columnsFor(problems.all)}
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

function columnsFor(problems: readonly Problem[]): Column<Problem>[] {
  const time = timeColumn(800)
  return [
    {
      title: 'Problem',
      width: problems.some(({ certain }) => certain === 0) ? 168 : 128,
      render: (problem) => <Badge {...problemVerdict(problem)} />,
    },
    { title: 'What happened', width: '1fr', render: ({ latest }) => <Summary finding={latest} /> },
    { title: 'Count', width: 60, needs: 400, isNumeric: true, render: ({ count }) => formatCount(count) },
    { ...time, title: 'Latest', render: ({ latest }) => time.render(latest.event) },
  ]
}

function Summary({ finding }: { finding: Finding }): ReactElement {
  const { summary } = explain(finding, useSuggestion(finding))
  return <span title={summary}>{summary}</span>
}
