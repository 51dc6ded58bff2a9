import { Fragment, type ReactElement } from 'react'
import type { Cause, Run } from '../model/events.ts'
import { usePanel } from '../state/panel-context.ts'

const MARKS = {
  exact: { text: 'exact', meaning: 'It happened while the handler was running.' },
  awaited: {
    text: 'awaited by',
    meaning: 'It happened after an await, in work that this handler was waiting for.',
  },
  inferred: {
    text: 'inferred',
    meaning: 'A guess: this handler was in flight, but other code may have done it.',
  },
}

/** Says how sure a cause is. */
export function CauseMark({ cause }: { cause: Cause }): ReactElement {
  const { text, meaning } = MARKS[cause.how]
  return (
    <span className={`cause-mark ${cause.how}`} title={meaning}>
      {text}
    </span>
  )
}

/** Names the handler runs behind an event, each a link to its action. */
export function CauseLinks({ cause }: { cause: Cause | undefined }): ReactElement {
  const { store } = usePanel()
  if (!cause || cause.runs.length === 0) return <span className="quiet">{describeCause(cause)}</span>
  return (
    <span>
      <CauseMark cause={cause} /> {!cause.isSole && 'one of '}
      {cause.runs.map((run, index) => (
        <Fragment key={index}>
          {index > 0 && ', '}
          <button
            type="button"
            className="link"
            onClick={() => store.select({ dispatch: run.dispatch }, 'Actions')}
          >
            {nameOf(run)}
          </button>
        </Fragment>
      ))}
    </span>
  )
}

/** A cause as plain text, for a row of a list. */
export function describeCause(cause: Cause | undefined): string {
  if (!cause) return 'no handler'
  const [run] = cause.runs
  if (!cause.isSole) return 'one of several handlers (inferred)'
  if (!run) return 'a handler that is not in the log'
  return cause.how === 'exact'
    ? nameOf(run)
    : `${cause.how === 'awaited' ? 'awaited by' : 'inferred:'} ${nameOf(run)}`
}

function nameOf(run: Run): string {
  return `${run.dispatch.action} › ${run.name}`
}
