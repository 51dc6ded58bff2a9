import type { ReactElement } from 'react'
import { formatDuration, formatTime } from '../../../../analysis/text/format.ts'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/section.tsx'
import { CauseLine } from '../../components/status/cause.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import type { Dispatch } from '../../../../analysis/session/events.ts'
import { useSubscription } from '../../state/panel-context.ts'
import { DispatchStatus } from './dispatch-status.tsx'
import { Failures } from './failure.tsx'
import { ReceiptLine } from './receipt-line.tsx'
import { useSending } from './sending.ts'
import { Waterfall } from './waterfall.tsx'

interface DispatchDetailProps {
  readonly dispatch: Dispatch
  readonly onEdit: () => void
  readonly onHide: () => void
  readonly onClose: () => void
}

/** One dispatch: what went wrong, its payload, and each handler's outcome with what it changed. */
export function DispatchDetail({ dispatch, onEdit, onHide, onClose }: DispatchDetailProps): ReactElement {
  const { action, register, payload, time, trigger, cause, turns, reason } = dispatch
  const facts = register.catalog.find((entry) => entry.action === action)
  const { receipt, send } = useSending()
  const { isRecording } = useSubscription()
  return (
    <DetailPane
      label="Action details"
      heading={
        <>
          <h2 className="clip">{action}</h2>
          <DispatchStatus dispatch={dispatch} />
          <span className="quiet">{formatDuration(dispatch.duration)}</span>
        </>
      }
      onClose={onClose}
    >
      <div className="scroll dispatch-detail">
        <Failures dispatch={dispatch} />
        {reason !== undefined && dispatch.status === 'aborted' && <p className="notice">Aborted: {reason}</p>}
        <div className="dispatch-facts">
          <p className="quiet">
            In {register.name} at {formatTime(time)}
            {trigger !== undefined && `, triggered by ${trigger}`}
          </p>
          <div className="dispatch-buttons">
            {!isRecording && (
              <>
                <button
                  type="button"
                  className="button"
                  title="Dispatch it again, with this payload"
                  onClick={() => send(register, action, payload)}
                >
                  Resend
                </button>
                <button type="button" className="button" title="Edit the payload and resend" onClick={onEdit}>
                  Edit
                </button>
              </>
            )}
            <button type="button" className="button" title={`Hide every ${action}`} onClick={onHide}>
              Hide
            </button>
          </div>
        </div>
        <ReceiptLine receipt={receipt} />
        <CauseLine cause={cause} />
        {facts && (
          <p className="padded">
            {facts.description}{' '}
            <span className="quiet">
              ({[facts.category, ...facts.shortcuts].filter(Boolean).join(' · ')})
            </span>
          </p>
        )}
        <Section title="Payload">
          <ValueTree label="Payload" value={payload} />
        </Section>
        <Section title="Handlers">
          {turns.length === 0 ? (
            <p className="padded quiet">{whyNoTurns(dispatch)}</p>
          ) : (
            <Waterfall dispatch={dispatch} />
          )}
        </Section>
      </div>
    </DetailPane>
  )
}

function whyNoTurns({ status, isPartial, register, notes }: Dispatch): string {
  if (isPartial) return 'The page dropped the rest of this dispatch.'
  if (status === 'pending') return 'No handler has started yet.'
  if (status === 'dropped')
    return notes.includes('throttled')
      ? 'No handler ran: it came too soon after an earlier dispatch.'
      : 'No handler ran: a later dispatch took its place.'
  return status === 'ok' ? `${register.name} had no handler for this action.` : 'No handler ran.'
}
