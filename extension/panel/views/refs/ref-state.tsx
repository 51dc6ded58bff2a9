import type { ReactElement } from 'react'
import { Badge } from '../../components/status/badge.tsx'
import type { Ref } from '../../../../analysis/session/subjects.ts'

/** Whether a ref is mounted, and whether it ought to be. */
export function RefState({ subject: { isGone, target, isRequired } }: { subject: Ref }): ReactElement {
  if (isGone) return <Badge tone="quiet" text="Gone" />
  if (target !== null) return <Badge tone="good" text="Mounted" />
  return isRequired ? (
    <Badge tone="warn" text="Required, not mounted" />
  ) : (
    <Badge tone="quiet" icon="ring" text="Not mounted" />
  )
}
