import type { ReactNode } from 'react'
import { SiteLayout } from '../site/site-layout.tsx'
import { ChangedInPlaceCard } from './changed-in-place/changed-in-place-card.tsx'
import { DuplicateDispatchCard } from './duplicate-dispatch/duplicate-dispatch-card.tsx'
import { LargeTableCard } from './large-table/large-table-card.tsx'
import { LostUpdateCard } from './lost-update/lost-update-card.tsx'
import { MissingHandlerCard } from './missing-handler/missing-handler-card.tsx'
import { MissingRefCard } from './missing-ref/missing-ref-card.tsx'
import { OverwritingEffectCard } from './overwriting-effect/overwriting-effect-card.tsx'
import { RemovedHandlerCard } from './removed-handler/removed-handler-card.tsx'
import { SlowHandlerCard } from './slow-handler/slow-handler-card.tsx'
import { StaleResultCard } from './stale-result/stale-result-card.tsx'

/** Ten bugs, planted on purpose. Each has contexts of its own, so none disturbs another. */
export function GalleryPage(): ReactNode {
  return (
    <SiteLayout current="Bug gallery">
      <h1>Ten bugs, planted on purpose</h1>
      <p className="muted">Set one off, then track it down in the Actionscope panel.</p>
      <div className="bugs">
        <LostUpdateCard />
        <MissingRefCard />
        <MissingHandlerCard />
        <SlowHandlerCard />
        <StaleResultCard />
        <DuplicateDispatchCard />
        <ChangedInPlaceCard />
        <RemovedHandlerCard />
        <OverwritingEffectCard />
        <LargeTableCard />
      </div>
    </SiteLayout>
  )
}
