import type { ReactElement } from 'react'
import { preview } from '../../../../bridge/values/preview.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { Icon } from '../../components/controls/icon.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'
import type { Dispatch } from '../../../../analysis/session/events.ts'
import { failedRuns } from '../../../../analysis/actions/outcome.ts'

const FIRST_FRAMES = 2

/** What went wrong in a dispatch, if anything did: each error, its handler and the top of its stack. */
export function Failures({ dispatch }: { dispatch: Dispatch }): ReactElement | null {
  const runs = failedRuns(dispatch)
  const { error } = dispatch
  // A dispatch can fail by itself, as when it times out; more often its error is that of a handler.
  const isOwn = error !== undefined && !runs.some(({ value = null }) => headline(value) === headline(error))
  if (runs.length === 0 && !isOwn) return null
  return (
    <section className="failures" aria-label="Error">
      {isOwn && <Failure error={error} />}
      {runs.map(({ name, value }, index) => (
        <Failure key={index} error={value} handler={name} />
      ))}
    </section>
  )
}

function Failure({ error, handler }: { error: Value | undefined; handler?: string }): ReactElement {
  return (
    <div>
      <p className="failure-line">
        <Icon name="cross" />
        <span>
          <strong>{error === undefined ? 'Threw undefined' : headline(error)}</strong>
          {handler !== undefined && ` in handler ${handler}`}
        </span>
      </p>
      {error !== undefined && <StackTrace error={error} lines={FIRST_FRAMES} />}
    </div>
  )
}

function headline(error: Value): string {
  return preview(error, 500)
}
