import type { ReactElement } from 'react'
import { compareMoments, type Mark } from '../../../../analysis/answers/stores.ts'
import { Empty, Scroller, Section } from '../../components/layout/panes.tsx'
import { Difference } from '../../components/values/change-list.tsx'
import { useSession, useTravel } from '../../state/panel-context.ts'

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
