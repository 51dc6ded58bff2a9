import type { ReactNode } from 'react'
import { describeProblem } from '../../../../analysis/answers/problems.ts'
import type { Dispatch, Write } from '../../../../analysis/session/model.ts'
import { LinkButton } from '../../components/controls/buttons.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { usePanel, useSession } from '../../state/panel-context.ts'

/** The problems that a row is part of, each one click from its explanation. An error is shown in full instead. */
export function RowProblems({ row }: { row: Dispatch | Write }): ReactNode {
  const { store } = usePanel()
  const session = useSession()
  const problems = session.problems.of(row).filter(({ latest }) => latest.kind !== 'error')
  return problems.map((problem) => (
    <p key={problem.signature} className="notice">
      <Badge {...describeProblem(session, problem).verdict} />{' '}
      <LinkButton onClick={() => store.select({ problem }, 'Problems')}>Explain</LinkButton>
    </p>
  ))
}
