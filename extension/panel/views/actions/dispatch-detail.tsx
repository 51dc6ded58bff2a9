import type { ReactElement } from 'react'
import { summarizeRow } from '../../../../analysis/answers/action-rows.ts'
import { describeDispatch, type Failure } from '../../../../analysis/answers/actions.ts'
import { formatDuration, formatTime } from '../../../../analysis/format.ts'
import type { Dispatch } from '../../../../analysis/session/model.ts'
import { BreakButton } from '../../components/breakpoints/breakpoints.tsx'
import { Button } from '../../components/controls/buttons.tsx'
import { Icon } from '../../components/controls/icon.tsx'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/panes.tsx'
import { Author } from '../../components/places/author.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'
import { useConnection, useSession } from '../../state/panel-context.ts'
import { RowProblems } from './row-problems.tsx'
import { SendResultLine, useSending } from './sending.tsx'
import { Waterfall } from './waterfall.tsx'

interface DispatchDetailProps {
  readonly dispatch: Dispatch
  readonly onEdit: () => void
  readonly onHide: () => void
  readonly onClose: () => void
}

export function DispatchDetail({ dispatch, onEdit, onHide, onClose }: DispatchDetailProps): ReactElement {
  const answer = describeDispatch(dispatch)
  const {
    action,
    context,
    payload,
    time,
    trigger,
    author,
    failures,
    abortReason,
    catalogEntry: entry,
  } = answer
  const { verdict = answer.verdict } = summarizeRow(useSession(), dispatch)
  const { result, send } = useSending()
  const { isRecording } = useConnection()
  return (
    <DetailPane
      label="Action details"
      heading={
        <>
          <h2 className="clip">{action}</h2>
          <Badge {...verdict} />
          <span className="quiet">{formatDuration(answer.duration)}</span>
        </>
      }
      onClose={onClose}
    >
      <div className="scroll dispatch-detail">
        {failures.length > 0 && (
          <section className="failures" aria-label="Error">
            {failures.map((failure, index) => (
              <FailureItem key={index} {...failure} />
            ))}
          </section>
        )}
        <RowProblems row={dispatch} />
        {abortReason !== undefined && <p className="notice">Aborted: {abortReason}</p>}
        <div className="dispatch-facts">
          <p className="quiet">
            In {context} at {formatTime(time)}
            {trigger !== undefined && `, triggered by ${trigger}`}
          </p>
          <div className="dispatch-buttons">
            <BreakButton
              breakpoint={{ on: 'dispatch', register: dispatch.register.id, action }}
              isGone={dispatch.register.isGone}
              reportsLate={dispatch.register.reportsLate}
            />
            {!isRecording && answer.canResend && (
              <>
                <Button
                  title="Dispatch it again, with this payload"
                  onClick={() => send(dispatch.register, action, payload)}
                >
                  Resend
                </Button>
                <Button title="Edit the payload and resend" onClick={onEdit}>
                  Edit
                </Button>
              </>
            )}
            <Button title={`Hide every ${action}`} onClick={onHide}>
              Hide
            </Button>
          </div>
        </div>
        <SendResultLine result={result} />
        <Author author={author} />
        {entry && (
          <p className="padded">
            {entry.description}{' '}
            <span className="quiet">
              ({[entry.category, ...entry.shortcuts].filter(Boolean).join(' · ')})
            </span>
          </p>
        )}
        <Section title="Payload">
          <ValueTree label="Payload" value={payload} />
        </Section>
        <Section title={dispatch.register.library === undefined ? 'Handlers' : 'What it did'}>
          {answer.whyNoHandlers && <p className="padded quiet">{answer.whyNoHandlers}</p>}
          <Waterfall dispatch={dispatch} />
        </Section>
      </div>
    </DetailPane>
  )
}

function FailureItem({ headline, error, handler, place }: Failure): ReactElement {
  return (
    <div>
      <p className="failure-line">
        <Icon name="cross" />
        <span>
          <strong>{headline}</strong>
          {handler !== undefined && ` in handler ${handler}`}
        </span>
      </p>
      {error !== undefined && <StackTrace error={error} place={place} lines={2} />}
    </div>
  )
}
