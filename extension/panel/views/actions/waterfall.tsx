import { useState, type ReactElement, type ReactNode } from 'react'
import {
  describeAbsence,
  describeTurn,
  type RunAnswer,
  type TurnAnswer,
} from '../../../../analysis/answers/actions.ts'
import { counted, formatDuration } from '../../../../analysis/format.ts'
import type { Dispatch, Run, Skip } from '../../../../analysis/session/model.ts'
import { Jump } from '../../components/controls/buttons.tsx'
import { Place } from '../../components/places/place.tsx'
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
      {dispatch.absences.map((absence) => (
        <HandlerItem
          key={`absent ${absence.handler.id}`}
          answer={describeAbsence(absence)}
          total={total}
          isAbsent
        />
      ))}
    </ol>
  )
}

function TurnItem({ turn, total }: { turn: Run | Skip; total: number }): ReactElement {
  const [maxEffects, setMaxEffects] = useState(EFFECTS_PAGE)
  const answer = describeTurn(turn, maxEffects)
  return (
    <HandlerItem answer={answer} total={total}>
      {answer.run && (
        <RunBody
          run={answer.run}
          name={answer.handler}
          onMore={() => setMaxEffects(maxEffects + EFFECTS_PAGE)}
        />
      )}
    </HandlerItem>
  )
}

interface HandlerItemProps {
  readonly answer: TurnAnswer
  readonly total: number
  readonly isAbsent?: boolean
  readonly children?: ReactNode
}

function HandlerItem({ answer, total, isAbsent, children }: HandlerItemProps): ReactElement {
  const { handler, priority, place, verdict, run } = answer
  return (
    <li className={isAbsent ? 'turn quiet' : 'turn'} aria-label={handler}>
      <div className={run ? 'turn-head run' : 'turn-head skip'}>
        <span className="clip" title={handler}>
          <span className="turn-name">{handler}</span>
          {run && run.attempt > 1 && <span className="quiet"> attempt {run.attempt}</span>}
        </span>
        <span className="turn-priority quiet" title="Higher runs first">
          {priority !== undefined && `priority ${priority}`}
        </span>
        <Badge {...verdict} />
        {run && <Bar run={run} total={total} />}
        {run && <span className="turn-duration quiet">{formatDuration(run.duration)}</span>}
      </div>
      <div className="turn-body">
        <Place place={place}>{run?.timing && <span className="quiet">{run.timing}</span>}</Place>
      </div>
      {children}
    </li>
  )
}

function Bar({
  run: { offset, status, duration, holds },
  total,
}: {
  run: RunAnswer
  total: number
}): ReactElement {
  const percent = (milliseconds: number): string => `${(milliseconds / total) * 100}%`
  const style = { left: percent(offset), width: percent(duration ?? total - offset) }
  return (
    <span
      className="turn-track"
      title={`Started ${formatDuration(offset)} after the dispatch. Thick: holding the page. Thin: waiting.`}
    >
      <span className={`turn-bar ${status}`} style={style} />
      {/* A hold is rounded to a millisecond, so it may be longer than its whole dispatch. */}
      {holds.map((hold, index) => (
        <span
          key={index}
          className={`turn-hold ${status}`}
          style={{ left: percent(hold.offset), width: percent(Math.min(hold.duration, total - hold.offset)) }}
        />
      ))}
    </span>
  )
}

function RunBody({ run, name, onMore }: { run: RunAnswer; name: string; onMore: () => void }): ReactElement {
  const { status, value, received, payload, effects, effectsLeftOut } = run
  const outcome = status === 'ok' ? 'result' : status === 'aborted' ? 'reason' : 'error'
  return (
    <div className="turn-body">
      {effects.map(({ id, verb, what, verdict, cause, place, changes, sameValue }) => (
        <div key={id}>
          <Place
            place={place}
            label={
              <>
                <span className="quiet">{verb}</span>
                <Jump className="clip" to={what} />
                {verdict && <Badge {...verdict} />}
                {cause && <CauseMark cause={cause} />}
              </>
            }
          />
          {changes && <ChangeList changes={changes} sameValue={sameValue} />}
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
