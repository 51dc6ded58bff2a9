import type { ReactElement, ReactNode } from 'react'
import { preview } from '../../../../bridge/values/preview.ts'
import { Jump } from '../../components/controls/jump.tsx'
import { formatDuration, formatTime } from '../../../../analysis/text/format.ts'
import { CauseLinks } from '../../components/status/cause.tsx'
import { ChangeList } from '../../components/values/change-list.tsx'
import type { Stamp, Write } from '../../../../analysis/session/events.ts'
import type { Finding } from '../../../../analysis/problems/findings.ts'
import type { Handler } from '../../../../analysis/session/subjects.ts'
import { useSession } from '../../state/panel-context.ts'

/** The events behind one finding, each with a link to its own view. */
export function Evidence({ finding }: { finding: Finding }): ReactElement {
  const { subjects } = useSession()
  switch (finding.kind) {
    case 'lost-update':
      return (
        <>
          <WriteLine write={finding.lost} label="Lost write" />
          <WriteLine write={finding.event} label="Overwrite" />
        </>
      )
    case 'equal':
      return <WriteLine write={finding.event} label="Dropped write" />
    case 'rejected':
      return <WriteLine write={finding.event} label="Rejected write" />
    case 'unmounted': {
      const { ref, cause } = finding.event
      return (
        <Line event={finding.event}>
          <Jump to={{ ref }} view="Refs" text={`Wait for ${ref.name}`} />
          {cause && <CauseLinks cause={cause} />}
        </Line>
      )
    }
    case 'refusal': {
      const { register, action, name, reason } = finding.event
      const holder = subjects
        .all('handler')
        .find(
          (other) =>
            other.register === register &&
            other.action === action &&
            (reason === 'limit' || other.name === name),
        )
      return (
        <Line event={finding.event}>
          <span>Refused in {register.name}</span>
          <HandlerJump handler={holder} />
        </Line>
      )
    }
    default: {
      const { event } = finding
      const run = 'run' in finding ? finding.run : undefined
      return (
        <Line event={event}>
          <Jump to={{ dispatch: event }} view="Actions" text={`Action ${event.action}`} />
          <HandlerJump handler={run?.handler} />
          {finding.kind === 'slow' && <span>{formatDuration(finding.blocked)}</span>}
          {finding.kind === 'error' && run?.value !== undefined && <code>{preview(run.value)}</code>}
        </Line>
      )
    }
  }
}

/** A link to a handler's row, if there is one. */
export function HandlerJump({ handler }: { handler: Handler | undefined }): ReactNode {
  return handler && <Jump to={{ handler }} view="Handlers" text={`Handler ${handler.name}`} />
}

function WriteLine({ write, label }: { write: Write; label: string }): ReactElement {
  return (
    <>
      <Line event={write}>
        <Jump to={{ store: write.store, write }} view="Stores" text={label} />
        {write.cause && <CauseLinks cause={write.cause} />}
      </Line>
      <ChangeList changes={write.changes} />
    </>
  )
}

function Line({ event, children }: { event: Stamp; children: ReactNode }): ReactElement {
  const isInLog = event.key > useSession().problems.forgottenKey
  return (
    <p className="padded problem-line">
      <span className="mono quiet">{formatTime(event.time)}</span>
      {isInLog ? children : <span className="quiet">No longer in the log</span>}
    </p>
  )
}
