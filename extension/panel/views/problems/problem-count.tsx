import type { ReactElement } from 'react'
import { useShown } from '../../state/panel-context.ts'

const MOST = 99

/** The number on the Problems tab. */
export function ProblemCount(): ReactElement | null {
  const count = useShown()?.session.problems.all.length ?? 0
  return count === 0 ? null : (
    <>
      {' '}
      <span className="problem-count">{count > MOST ? `${MOST}+` : count}</span>
    </>
  )
}
