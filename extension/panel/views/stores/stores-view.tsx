import { useRef, useState, type ReactElement } from 'react'
import type { Mark } from '../../../../analysis/answers/comparison.ts'
import type { Store } from '../../../../analysis/session/model.ts'
import { byLastChange } from '../../../../analysis/stores/store-activity.ts'
import { formatPath } from '../../../../bridge/values/path.ts'
import { Button } from '../../components/controls/buttons.tsx'
import { IconButton } from '../../components/controls/icon.tsx'
import { Empty } from '../../components/layout/panes.tsx'
import { Split } from '../../components/layout/split.tsx'
import { useSize } from '../../components/layout/use-size.ts'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'
import { Comparison, Scrubber } from './moments.tsx'
import { SearchResults } from './search-results.tsx'
import { StoreAbout } from './store-about.tsx'
import { StoreChanges } from './store-changes.tsx'
import { StoreList } from './store-list.tsx'
import { StoreValue } from './store-value.tsx'

/** Below this width there is room for two panes, and the list of stores becomes a menu. */
const THREE_PANES = 860

/** Who changed this: every store, with its value at any moment, and the changes to any part of it. */
export function StoresView(): ReactElement {
  const latest = useLatestAtOpening()
  const store = usePanelState((state) => state.selection.store) ?? latest
  const [query, setQuery] = useState('')
  const [mark, setMark] = useState<Mark>()
  const element = useRef<HTMLDivElement>(null)
  const isWide = useSize(element).width >= THREE_PANES

  const results = query.trim() !== '' && <SearchResults query={query} />
  const value = store && <StoreValue key={store.id} store={store} hasMenu={!isWide} />
  const side = mark ? <Comparison mark={mark} /> : store && <StoreSide key={store.id} store={store} />
  return (
    <div ref={element} className="stack">
      {store ? (
        <>
          <div className="bar">
            <input
              className="store-search"
              type="search"
              aria-label="Search the stores"
              placeholder="Search keys and values"
              value={query}
              onChange={(event) => setQuery(event.target.value)}
            />
            <Scrubber mark={mark} onMark={setMark} />
          </div>
          {isWide ? (
            <Split
              key="three"
              share={81}
              first={results || <StoreList selected={store} />}
              second={<Split share={70} first={value} second={side} />}
            />
          ) : (
            <Split key="two" share={50} first={value} second={results || side} />
          )}
        </>
      ) : (
        <Empty title="No stores">
          <p>
            Make one with <code>createStore()</code>, or mount the Provider of a{' '}
            <code>createStoreContext()</code>.
          </p>
          <p>
            For Redux or zustand, <code>actionscope/auto</code> must be the app’s first import. A zustand
            store also needs its <code>devtools</code> middleware.
          </p>
        </Empty>
      )}
    </div>
  )
}

/** The store that had changed last when the view opened. It stays, so that a busy app does not flip the view. */
function useLatestAtOpening(): Store | undefined {
  const stores = useSession().subjects.all('store')
  const [latest, setLatest] = useState<Store>()
  if (latest && stores.includes(latest)) return latest
  const [next] = byLastChange(stores)
  if (next !== latest) setLatest(next)
  return next
}

/** Beside a store's value: the history of the selected path, or what is known of the store itself. */
function StoreSide({ store }: { store: Store }): ReactElement {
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
        <Button onClick={() => setIsAbout(!isAbout)}>{isAbout ? 'Changes' : 'About'}</Button>
      </div>
      {isAbout ? <StoreAbout store={store} /> : <StoreChanges key={pathText} store={store} />}
    </div>
  )
}
