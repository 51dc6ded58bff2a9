import { useState, type ReactElement } from 'react'
import { counted } from '../../../../analysis/text/format.ts'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { Difference } from '../../components/values/change-list.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'
import type { Run } from '../../../../analysis/session/events.ts'
import { EffectItem } from './effect-item.tsx'
import { hasFailed } from '../../../../analysis/actions/outcome.ts'

const EFFECTS_PAGE = 20

/** What one handler did, and what it ended with. */
export function RunBody({ run }: { run: Run }): ReactElement {
  const { name, status, value, received, payload, effects } = run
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
      {payload !== undefined && received !== undefined && (
        <div>
          <p className="turn-line quiet">changed the payload</p>
          <Difference before={received} after={payload} />
        </div>
      )}
      {value !== undefined && (
        <ValueTree label={`The ${outcome} of ${name}`} name={outcome} value={value} isOpen={false} />
      )}
      {value !== undefined && hasFailed(run) && <StackTrace error={value} lines={0} />}
    </div>
  )
}
