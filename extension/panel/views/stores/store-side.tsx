import { useState, type ReactElement } from 'react'
import type { Store } from '../../../../analysis/session/model.ts'
import { formatPath } from '../../../../bridge/values/path.ts'
import { IconButton } from '../../components/controls/icon.tsx'
import { usePanel, usePanelState } from '../../state/panel-context.ts'
import { StoreAbout } from './store-about.tsx'
import { StoreChanges } from './store-changes.tsx'

/** Beside a store's value: the history of the selected path, or what is known of the store itself. */
export function StoreSide({ store }: { store: Store }): ReactElement {
  const panel = usePanel()
  const path = usePanelState((state) => state.selection.path)
  const [isAbout, setIsAbout] = useState(false)
  const pathText = path && path.length > 0 ? formatPath(path) : undefined
  return (
    <div className="stack">
      <div className="bar store-bar">
        <h2 className="clip" title={pathText}>
          {isAbout ? `About ${store.name}` : pathText ? `History of ${pathText}` : 'All changes'}
        </h2>
        {!isAbout && pathText && (
          <IconButton icon="cross" label="Show all changes" onClick={() => panel.store.select({ store })} />
        )}
        <span className="spacer" />
        <button type="button" className="button" onClick={() => setIsAbout(!isAbout)}>
          {isAbout ? 'Changes' : 'About'}
        </button>
      </div>
      {isAbout ? <StoreAbout store={store} /> : <StoreChanges key={pathText} store={store} />}
    </div>
  )
}
