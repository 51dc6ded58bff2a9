import type { ReactElement } from 'react'
import { formatDuration } from '../../../../analysis/text/format.ts'
import { Badge } from '../../components/status/badge.tsx'
import { turnVerdict } from '../../../../analysis/text/verdicts.ts'
import type { Dispatch, Run, Skip } from '../../../../analysis/session/events.ts'
import { RunBody } from './run-body.tsx'

/** The share of the track that is left for a run whose end is not known. */
const OPEN_END = 0.25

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
  return (
    <li className="turn" aria-label={turn.name}>
      <div className={`turn-head ${turn.kind}`}>
        <span className="clip" title={turn.name}>
          <span className="turn-name">{turn.name}</span>
          {turn.kind === 'run' && turn.attempt > 1 && <span className="quiet"> attempt {turn.attempt}</span>}
        </span>
        <Badge {...turnVerdict(turn)} />
        {turn.kind === 'run' && (
          <>
            <Bar run={turn} total={total} />
            <span className="turn-duration quiet">{formatDuration(turn.duration)}</span>
          </>
        )}
      </div>
      {turn.kind === 'run' && <RunBody run={turn} />}
    </li>
  )
}

function Bar({ run, total }: { run: Run; total: number }): ReactElement {
  const offset = Math.max(0, run.time - run.dispatch.time)
  const percent = (milliseconds: number): string => `${(milliseconds / total) * 100}%`
  return (
    <span className="turn-track" title={`Started ${formatDuration(offset)} after the dispatch`}>
      <span
        className={`turn-bar ${run.status}`}
        style={{ left: percent(offset), width: percent(run.duration ?? total - offset) }}
      />
    </span>
  )
}
