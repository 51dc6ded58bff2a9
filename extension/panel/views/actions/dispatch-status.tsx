import type { ReactElement } from 'react'
import { Badge } from '../../components/status/badge.tsx'
import { dispatchVerdict } from '../../../../analysis/text/verdicts.ts'
import type { Dispatch } from '../../../../analysis/session/events.ts'
import { caveatOf, failedRuns } from '../../../../analysis/actions/outcome.ts'

/** How a dispatch ended, with a hint if some of its handlers did not simply succeed. */
export function DispatchStatus({ dispatch }: { dispatch: Dispatch }): ReactElement {
  const verdict = dispatchVerdict(dispatch)
  const caveat = caveatOf(dispatch)
  if (caveat === undefined) return <Badge {...verdict} />
  return (
    <Badge tone={failedRuns(dispatch).length > 0 ? 'warn' : 'good'} text={`${verdict.text}, ${caveat}`} />
  )
}
