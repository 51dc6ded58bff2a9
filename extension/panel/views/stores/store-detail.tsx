import type { ReactElement } from 'react'
import { Badge } from '../../components/badge.tsx'
import { Split } from '../../components/split.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import type { Store } from '../../model/subjects.ts'
import { StoreChanges } from './store-changes.tsx'

/** One store: its live value beside its changes. */
export function StoreDetail({ store }: { store: Store }): ReactElement {
  return (
    <Split
      share={55}
      first={
        <section className="stack" aria-label="Store value">
          <div className="bar">
            <h2 className="clip">{store.name}</h2>
            {store.isGone && <Badge tone="warn" text="Unmounted" />}
            <span className="clip quiet">{store.facts.description}</span>
          </div>
          <div className="scroll">
            <ValueTree label={`Value of ${store.name}`} value={store.value} />
          </div>
        </section>
      }
      second={<StoreChanges store={store} />}
    />
  )
}
