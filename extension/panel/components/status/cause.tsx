import { Fragment, type ReactElement, type ReactNode } from 'react'
import type { Cause } from '../../../../analysis/session/events.ts'
import { Jump } from '../controls/jump.tsx'
import { formatRun } from '../../../../analysis/text/format.ts'

const MARKS = {
  awaited: { text: 'after await', meaning: 'It happened in work that this handler was waiting for.' },
  inferred: {
    text: 'inferred',
    meaning: 'A guess: this handler was in flight, but other code may have done it.',
  },
}

/** Marks a cause that is less than certain. What happened during the handler's own call needs no mark. */
export function CauseMark({ cause: { how } }: { cause: Cause }): ReactElement | null {
  if (how === 'exact') return null
  return (
    <span className={`cause-mark ${how}`} title={MARKS[how].meaning}>
      {MARKS[how].text}
    </span>
  )
}

/** Names the handler runs behind an event, each a link to its action. */
export function CauseLinks({ cause }: { cause: Cause | undefined }): ReactElement {
  if (!cause || cause.runs.length === 0) return <span className="quiet">{describeCause(cause)}</span>
  return (
    <span>
      {cause.how === 'awaited' && (
        <span className="quiet" title={MARKS.awaited.meaning}>
          awaited by{' '}
        </span>
      )}
      {cause.how === 'inferred' && (
        <>
          <CauseMark cause={cause} /> {!cause.isSole && 'one of '}
        </>
      )}
      {cause.runs.map((run, index) => (
        <Fragment key={index}>
          {index > 0 && ', '}
          <Jump to={{ dispatch: run.dispatch }} view="Actions" text={formatRun(run)} />
        </Fragment>
      ))}
    </span>
  )
}

/** The line of a detail pane that names an event's cause, if it has one. */
export function CauseLine({
  cause,
  className = '',
}: {
  cause: Cause | undefined
  className?: string
}): ReactNode {
  return (
    cause && (
      <p className={`padded ${className}`}>
        <span className="quiet">Cause:</span> <CauseLinks cause={cause} />
      </p>
    )
  )
}

/** A cause as plain text, for a row of a list. */
export function describeCause(cause: Cause | undefined): string {
  if (!cause) return 'no handler'
  const [run] = cause.runs
  if (!cause.isSole) return 'one of several handlers (inferred)'
  if (!run) return 'a handler that is not in the log'
  return cause.how === 'exact'
    ? formatRun(run)
    : `${cause.how === 'awaited' ? 'awaited by' : 'inferred:'} ${formatRun(run)}`
}
