import { useState, type ReactElement } from 'react'
import { Badge } from '../../components/badge.tsx'
import { counted, formatDuration } from '../../components/format.ts'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { turnVerdict } from '../../components/verdicts.ts'
import type { Run, Skip } from '../../model/events.ts'
import { EffectItem } from './effect-item.tsx'

const EFFECTS_PAGE = 20

/** What one handler did with a dispatch, or why it did not run. */
export function TurnItem({ turn }: { turn: Run | Skip }): ReactElement {
  return (
    <li className="turn" aria-label={turn.name}>
      <div className="turn-line">
        <span className="clip turn-name">{turn.name}</span>
        {turn.kind === 'run' && turn.attempt > 1 && <span className="quiet">attempt {turn.attempt}</span>}
        <span className="spacer" />
        <Badge {...turnVerdict(turn)} />
        {turn.kind === 'run' && <span className="turn-duration quiet">{formatDuration(turn.duration)}</span>}
      </div>
      {turn.kind === 'run' && <RunBody run={turn} />}
    </li>
  )
}

function RunBody({ run: { name, status, value, payload, effects } }: { run: Run }): ReactElement {
  const [shown, setShown] = useState(EFFECTS_PAGE)
  const outcome = status === 'ok' ? 'result' : status === 'aborted' ? 'reason' : 'error'
  return (
    <div className="turn-body">
      {effects.slice(0, shown).map((effect) => (
        <EffectItem key={effect.key} effect={effect} />
      ))}
      {effects.length > shown && (
        <button type="button" className="link padded" onClick={() => setShown(shown + EFFECTS_PAGE)}>
          Show more ({counted(effects.length - shown, 'event')} left)
        </button>
      )}
      {payload !== undefined && (
        <ValueTree label={`Payload after ${name}`} name="new payload" value={payload} isOpen={false} />
      )}
      {value !== undefined && (
        <ValueTree label={`The ${outcome} of ${name}`} name={outcome} value={value} isOpen={false} />
      )}
    </div>
  )
}
