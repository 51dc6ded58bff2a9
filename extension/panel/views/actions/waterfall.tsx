import { useState, type ReactElement } from 'react'
import { describeTurn, type RunAnswer } from '../../../../analysis/answers/actions.ts'
import { counted, formatDuration } from '../../../../analysis/format.ts'
import type { Dispatch, Run, Skip } from '../../../../analysis/session/model.ts'
import { Jump } from '../../components/controls/buttons.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { CauseMark } from '../../components/status/cause.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { ChangeList, Difference } from '../../components/values/change-list.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'

/** The share of the track that is left for a run whose end is not known. */
const OPEN_END = 0.25
const EFFECTS_PAGE = 20

/** Each handler of a dispatch on one time axis, with what it did or why it did not run. */
export function Waterfall({ dispatch }: { dispatch: Dispatch }): ReactElement {
  const runs = dispatch.turns.filter((turn) => turn.kind === 'run')
  const known = runs.reduce(
    (longest, { time, duration = 0 }) => Math.max(longest, time - dispatch.time + duration),
    dispatch.duration ?? 0,
  )
  const isOpen = runs.some(({ duration }) => duration === undefined)
  const total = (isOpen ? known / (1 - OPEN_END) : known) || 1
  return (
    <ol className="turns">
      {dispatch.turns.map((turn, index) => (
        <TurnItem key={index} turn={turn} total={total} />
      ))}
    </ol>
  )
}

function TurnItem({ turn, total }: { turn: Run | Skip; total: number }): ReactElement {
  const [maxEffects, setMaxEffects] = useState(EFFECTS_PAGE)
  const { handler, verdict, run } = describeTurn(turn, maxEffects)
  return (
    <li className="turn" aria-label={handler}>
      <div className={`turn-head ${turn.kind}`}>
        <span className="clip" title={handler}>
          <span className="turn-name">{handler}</span>
          {run && run.attempt > 1 && <span className="quiet"> attempt {run.attempt}</span>}
        </span>
        <Badge {...verdict} />
        {run && <Bar run={run} total={total} />}
        {run && <span className="turn-duration quiet">{formatDuration(run.duration)}</span>}
      </div>
      {run && <RunBody run={run} name={handler} onMore={() => setMaxEffects(maxEffects + EFFECTS_PAGE)} />}
    </li>
  )
}

function Bar({ run: { offset, status, duration }, total }: { run: RunAnswer; total: number }): ReactElement {
  const percent = (milliseconds: number): string => `${(milliseconds / total) * 100}%`
  const style = { left: percent(offset), width: percent(duration ?? total - offset) }
  return (
    <span className="turn-track" title={`Started ${formatDuration(offset)} after the dispatch`}>
      <span className={`turn-bar ${status}`} style={style} />
    </span>
  )
}

function RunBody({ run, name, onMore }: { run: RunAnswer; name: string; onMore: () => void }): ReactElement {
  const { status, value, received, payload, effects, effectsLeftOut } = run
  const outcome = status === 'ok' ? 'result' : status === 'aborted' ? 'reason' : 'error'
  return (
    <div className="turn-body">
      {effects.map(({ id, verb, what, verdict, cause, changes }) => (
        <div key={id}>
          <div className="turn-line">
            <span className="quiet">{verb}</span>
            <Jump className="clip" to={what} />
            {verdict && <Badge {...verdict} />}
            {cause && <CauseMark cause={cause} />}
          </div>
          {changes && <ChangeList changes={changes} />}
        </div>
      ))}
      {effectsLeftOut > 0 && (
        <button type="button" className="link padded" onClick={onMore}>
          Show more ({counted(effectsLeftOut, 'event')} left)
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
      {value !== undefined && outcome === 'error' && <StackTrace error={value} lines={0} />}
    </div>
  )
}
