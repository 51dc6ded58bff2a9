import type { ReactElement } from 'react'
import type { Value } from '../../../../bridge/values/value.ts'
import { formatTime } from '../../../../analysis/text/format.ts'
import { Empty } from '../../components/layout/empty.tsx'
import { Scroller } from '../../components/layout/scroller.tsx'
import { Section } from '../../components/layout/section.tsx'
import { Difference } from '../../components/values/change-list.tsx'
import type { Write } from '../../../../analysis/session/events.ts'
import { countBefore, valueBefore, type Moment } from '../../../../analysis/stores/past-values.ts'
import type { Store } from '../../../../analysis/session/subjects.ts'
import { useSession } from '../../state/panel-context.ts'
import { useTravel } from '../../state/use-travel.ts'

/** A moment to compare with. It stays where it is as more writes come. */
export interface Mark extends Moment {
  readonly after: Write | undefined
  /** The stores' values then, as they are asked for. */
  readonly values: WeakMap<Store, Value>
}

/** Few enough to draw, where thousands of stores have changed. */
const MAX_STORES = 50

/** How every store differs between the marked moment and the one on the slider, the earlier first. */
export function Comparison({ mark }: { mark: Mark }): ReactElement {
  const { subjects, timeline } = useSession()
  const { moment } = useTravel()

  const isMarkFirst = mark.key <= (moment?.key ?? Infinity)
  const changed = subjects
    .all('store')
    .filter(({ writes }) => countBefore(writes, mark) !== countBefore(writes, moment))
  const ends = [
    describe(mark.after),
    moment ? describe(timeline[countBefore(timeline, moment) - 1]) : 'the present',
  ]
  if (!isMarkFirst) ends.reverse()
  return (
    <section className="stack" aria-label="Comparison">
      <div className="bar">
        <h2 className="clip">From {ends.join(' to ')}</h2>
      </div>
      {changed.length === 0 ? (
        <Empty title="This moment is marked">
          <p>Move the slider, or use the app, to see what differs from it.</p>
        </Empty>
      ) : (
        <Scroller label="Differences">
          {changed.slice(0, MAX_STORES).map((store) => {
            const [marked, shown] = [markedValue(store, mark), valueBefore(store, moment)]
            return (
              <Section key={store.id} title={store.name}>
                <Difference before={isMarkFirst ? marked : shown} after={isMarkFirst ? shown : marked} />
              </Section>
            )
          })}
          {changed.length > MAX_STORES && (
            <p className="padded quiet">{changed.length - MAX_STORES} more stores were written to.</p>
          )}
        </Scroller>
      )}
    </section>
  )
}

function markedValue(store: Store, mark: Mark): Value {
  const value = mark.values.get(store) ?? valueBefore(store, mark)
  mark.values.set(store, value)
  return value
}

function describe(after: Write | undefined): string {
  return after ? formatTime(after.time) : 'the start'
}
