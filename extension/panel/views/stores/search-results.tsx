import { useDeferredValue, useMemo, type ReactElement } from 'react'
import { resolveMention } from '../../../../analysis/answers/mentions.ts'
import { counted, formatCount } from '../../../../analysis/format.ts'
import { valueBefore } from '../../../../analysis/stores/past-values.ts'
import { MAX_MATCHES, StateSearch, type Match } from '../../../../analysis/stores/state-search.ts'
import { formatPath, isSamePath } from '../../../../bridge/values/path.ts'
import { Empty } from '../../components/layout/panes.tsx'
import type { Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { ValueText } from '../../components/values/value-text.tsx'
import { usePanel, usePanelState, useSession, useTravel } from '../../state/panel-context.ts'
import { selectionOf } from '../../state/panel-state.ts'

const nameOf = ({ store, path }: Match): string => formatPath(path, store.text)

const COLUMNS: Column<Match>[] = [
  {
    title: 'Path',
    width: '3fr',
    render: (match) => (
      <span className="mono" title={nameOf(match)}>
        {nameOf(match)}
      </span>
    ),
  },
  { title: 'Value', width: '2fr', render: ({ value }) => <ValueText value={value} room={40} /> },
]

/** The keys and values that contain the query, in all stores. Selecting one opens its path. */
export function SearchResults({ query }: { query: string }): ReactElement {
  const panel = usePanel()
  const selection = usePanelState((state) => state.selection)
  const { moment } = useTravel()
  const text = useDeferredValue(query)
  const search = useMemo(() => new StateSearch(text), [text])
  const session = useSession()
  // The search runs after the field is drawn. Until then, the last result would pass for this query's.
  if (text !== query) return <p className="padded quiet">Searching…</p>
  const matches = search.run(session.subjects.all('store'), (store) => valueBefore(store, moment))
  if (matches.length === 0) {
    return (
      <Empty title="No match">
        <p>
          {search.mistake
            ? `${search.mistake}.`
            : 'Try a part of a key or a value, a path or a /regular expression/. Parts that were cut are not searched.'}
        </p>
      </Empty>
    )
  }
  return (
    <>
      <Table
        label="Matches"
        columns={COLUMNS}
        rows={matches}
        keyOf={(match) => `${match.store.id} ${JSON.stringify(match.path)} ${matches.indexOf(match)}`}
        selected={matches.find(
          ({ store, path }) =>
            resolveMention(store) === selection.store && isSamePath(path, selection.path ?? []),
        )}
        onSelect={(match) => match && panel.store.select({ ...selectionOf(match.store), path: match.path })}
      />
      <output className="store-foot padded quiet clip" aria-label="Matches found">
        {matches.length < MAX_MATCHES
          ? counted(matches.length, 'match', 'matches')
          : `The first ${formatCount(MAX_MATCHES)} matches`}
      </output>
    </>
  )
}
