import type { ReactElement } from 'react'
import { counted, formatCount } from '../../../../analysis/text/format.ts'
import { countBefore } from '../../../../analysis/stores/past-values.ts'
import { useSession, useSubscription } from '../../state/panel-context.ts'
import { useTravel } from '../../state/use-travel.ts'
import type { Mark } from './comparison.tsx'

interface ScrubberProps {
  readonly mark: Mark | undefined
  readonly onMark: (mark: Mark | undefined) => void
}

/** Moves all stores through time, a write at a step, and marks a moment to compare with. */
export function Scrubber({ mark, onMark }: ScrubberProps): ReactElement {
  const { timeline } = useSession()
  const { travel } = useSubscription()
  const position = countBefore(timeline, useTravel().moment)
  const isPresent = position === timeline.length
  const last = timeline[position - 1]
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
        onClick={() =>
          onMark(mark ? undefined : { key: (last?.key ?? 0) + 1, after: last, values: new WeakMap() })
        }
      >
        Compare
      </button>
    </>
  )
}
