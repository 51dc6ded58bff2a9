import type { ReactElement } from 'react'
import { usePanel, useRevision } from '../../state/panel-context.ts'

const MOST = 99

/** The number on the Problems tab. */
export function ProblemCount(): ReactElement | null {
  useRevision()
  const count = usePanel().client.apps.current?.subscription.session.problems.all.length ?? 0
  return count === 0 ? null : (
    <>
      {' '}
      <span className="problem-count">{count > MOST ? `${MOST}+` : count}</span>
    </>
  )
}
