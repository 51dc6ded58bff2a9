import type { ReactElement } from 'react'
import { markAt, type Mark } from '../../../../analysis/answers/stores.ts'
import { counted, formatCount } from '../../../../analysis/format.ts'
import { countBefore } from '../../../../analysis/stores/past-values.ts'
import { useSession, useConnection, useTravel } from '../../state/panel-context.ts'

interface ScrubberProps {
  readonly mark: Mark | undefined
  readonly onMark: (mark: Mark | undefined) => void
}

/** Moves all stores through time, a write at a step, and marks a moment to compare with. */
export function Scrubber({ mark, onMark }: ScrubberProps): ReactElement {
  const session = useSession()
  const { timeline } = session
  const { travel } = useConnection()
  const position = countBefore(timeline, useTravel().moment)
  const isPresent = position === timeline.length
  return (
    <>
      <input
        className="scrubber"
        type="range"
        aria-label="Moment"
        aria-valuetext={isPresent ? 'The present' : `After ${counted(position, 'write')}`}
        title="Drag to take all stores back in time"
        max={timeline.length}
        value={position}
        disabled={timeline.length === 0}
        onChange={(event) => travel.go(timeline[Number(event.target.value)])}
      />
      <span className="scrubber-position quiet">
        {isPresent ? 'Present' : `${formatCount(position)} of ${formatCount(timeline.length)}`}
      </span>
      <button
        type="button"
        className={mark ? 'button primary' : 'button'}
        aria-pressed={mark !== undefined}
        title="Compare this moment with another"
        onClick={() => onMark(mark ? undefined : markAt(session, position))}
      >
        Compare
      </button>
    </>
  )
}
