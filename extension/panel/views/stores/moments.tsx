import type { ReactElement } from 'react'
import { compareMoments, markAt, type Mark } from '../../../../analysis/answers/comparison.ts'
import { counted, formatCount } from '../../../../analysis/format.ts'
import { countBefore } from '../../../../analysis/stores/past-values.ts'
import { Empty, Scroller, Section } from '../../components/layout/panes.tsx'
import { Difference } from '../../components/values/change-list.tsx'
import { useConnection, useSession, useTravel } from '../../state/panel-context.ts'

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

/** Few enough to draw, where thousands of stores have changed. */
const MAX_STORES = 50

/** How every store differs between the marked moment and the one on the slider, the earlier first. */
export function Comparison({ mark }: { mark: Mark }): ReactElement {
  const { moment } = useTravel()
  const { from, to, stores, storesLeftOut } = compareMoments(useSession(), mark, moment, MAX_STORES)
  return (
    <section className="stack" aria-label="Comparison">
      <div className="bar">
        <h2 className="clip">{`From ${from} to ${to}`}</h2>
      </div>
      {stores.length === 0 ? (
        <Empty title="This moment is marked">
          <p>Move the slider, or use the app, to see what differs from it.</p>
        </Empty>
      ) : (
        <Scroller label="Differences">
          {stores.map(({ id, name, before, after }) => (
            <Section key={id} title={name}>
              <Difference before={before} after={after} />
            </Section>
          ))}
          {storesLeftOut > 0 && <p className="padded quiet">{storesLeftOut} more stores were written to.</p>}
        </Scroller>
      )}
    </section>
  )
}
