import type { ReactElement } from 'react'
import type { Overlap } from '../../../../analysis/session/overlaps.ts'

const LANE_WIDTH = 7
/** In a lane's own coordinates. A line leaves the row that starts it, and turns into the last that it overlaps. */
const SHAPES: Record<Overlap['part'], string> = {
  start: 'M3 10v10M3 8.5a1.5 1.5 0 100 3 1.5 1.5 0 000-3z',
  middle: 'M3 0v20',
  end: 'M3 0v7q0 3 3 3h1',
}

interface OverlapLanesProps {
  readonly overlaps: readonly Overlap[]
  readonly laneCount: number
  /** The overlaps are those of the row that this one is nested in. */
  readonly isNested: boolean
}

/** A line beside the rows that began while an earlier dispatch was still running. */
export function OverlapLanes({ overlaps, laneCount, isNested }: OverlapLanesProps): ReactElement | null {
  if (laneCount === 0) return null
  const drawn = overlaps.filter(({ part }) => !isNested || part !== 'end')
  const running = isNested ? [] : overlaps.filter(({ part }) => part !== 'start').map(({ action }) => action)
  const label = running.length > 0 ? `Began during ${running.join(', ')}` : undefined
  return (
    <span className="overlap-lanes" title={label}>
      <svg width={laneCount * LANE_WIDTH} height={20} aria-hidden="true">
        {drawn.map(({ lane, part }) => (
          <path
            key={lane}
            d={SHAPES[isNested ? 'middle' : part]}
            transform={`translate(${lane * LANE_WIDTH})`}
          />
        ))}
      </svg>
    </span>
  )
}
