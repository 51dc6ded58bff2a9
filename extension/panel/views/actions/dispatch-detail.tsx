import type { ReactElement } from 'react'
import { Badge } from '../../components/badge.tsx'
import { CauseLinks } from '../../components/cause.tsx'
import { formatDuration, formatTime } from '../../components/format.ts'
import { IconButton } from '../../components/icon.tsx'
import { Section } from '../../components/section.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { dispatchVerdict } from '../../components/verdicts.ts'
import type { Dispatch } from '../../model/events.ts'
import { usePanel } from '../../state/panel-context.ts'
import { TurnItem } from './turn-item.tsx'

/** One dispatch: its payload, and each handler's outcome with what it changed. */
export function DispatchDetail({ dispatch }: { dispatch: Dispatch }): ReactElement {
  const { store } = usePanel()
  const { action, register, time, trigger, cause, turns, reason, error } = dispatch
  const facts = register.catalog.find((entry) => entry.action === action)
  const isErrorShown = turns.some((turn) => turn.kind === 'run' && ['error', 'timeout'].includes(turn.status))
  return (
    <section className="stack" aria-label="Action details">
      <div className="bar">
        <h2 className="clip">{action}</h2>
        <Badge {...dispatchVerdict(dispatch)} />
        <span className="quiet">{formatDuration(dispatch.duration)}</span>
        <span className="spacer" />
        <IconButton
          icon="cross"
          label="Close details"
          onClick={() => store.select({ dispatch: undefined })}
        />
      </div>
      <div className="scroll">
        {facts && (
          <p className="padded">
            {facts.description}{' '}
            <span className="quiet">
              ({[facts.category, ...facts.shortcuts].filter(Boolean).join(' · ')})
            </span>
          </p>
        )}
        <p className="padded quiet">
          In {register.name} at {formatTime(time)}
          {trigger !== undefined && `, triggered by ${trigger}`}
          {cause && (
            <>
              , from <CauseLinks cause={cause} />
            </>
          )}
        </p>
        {reason !== undefined && dispatch.status === 'aborted' && <p className="notice">Aborted: {reason}</p>}
        {error !== undefined && !isErrorShown && (
          <Section title="Error">
            <ValueTree label="Error" value={error} isOpen={false} />
          </Section>
        )}
        <Section title="Payload">
          <ValueTree label="Payload" value={dispatch.payload} />
        </Section>
        <Section title="Handlers">
          {turns.length === 0 && <p className="padded quiet">{whyNoTurns(dispatch)}</p>}
          <ol className="turns">
            {turns.map((turn, index) => (
              <TurnItem key={index} turn={turn} />
            ))}
          </ol>
        </Section>
      </div>
    </section>
  )
}

function whyNoTurns({ status, isPartial, register }: Dispatch): string {
  if (isPartial) return 'The page dropped the rest of this dispatch.'
  if (status === 'pending') return 'No handler has started yet.'
  return status === 'ok' ? `${register.name} had no handler for this action.` : 'No handler ran.'
}
