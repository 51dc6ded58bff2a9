import { useMemo, useState, type ReactElement } from 'react'
import { describeAuthor } from '../../../../analysis/answers/authors.ts'
import { describeWrite, sameValueOf, type WriteAnswer } from '../../../../analysis/answers/stores.ts'
import { counted, formatTime } from '../../../../analysis/format.ts'
import type { Store, Write } from '../../../../analysis/session/model.ts'
import { countBefore, valueBefore } from '../../../../analysis/stores/past-values.ts'
import { pathHistory } from '../../../../analysis/stores/path-history.ts'
import { changedNothing } from '../../../../analysis/stores/store-activity.ts'
import { LinkButton } from '../../components/controls/buttons.tsx'
import { Empty, Scroller } from '../../components/layout/panes.tsx'
import { Author } from '../../components/places/author.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { answerColumns, timeColumn, type Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { ChangeList } from '../../components/values/change-list.tsx'
import { usePanel, usePanelState, useTravel } from '../../state/panel-context.ts'

const COLUMNS: Column<WriteAnswer>[] = [
  timeColumn(480),
  {
    title: 'Change',
    width: '4fr',
    render: ({ verdict, summary }) => (
      <>
        {verdict && (
          <>
            <Badge {...verdict} />{' '}
          </>
        )}
        <span className="mono" title={summary}>
          {summary}
        </span>
      </>
    ),
  },
  { title: 'By', width: '7fr', render: ({ author }) => <span title={author}>{author}</span> },
]

/** The writes that led to the selected path's value, and the diff of the selected one, or else of the last. */
export function StoreChanges({ store }: { store: Store }): ReactElement {
  const panel = usePanel()
  const { path, write: selected } = usePanelState((state) => state.selection)
  const { moment } = useTravel()
  const all = store.writes
  const count = countBefore(all, moment)
  const last = valueBefore(store, moment)
  const { writes: history, changesOf } = useMemo(
    () => pathHistory(all.slice(0, count), path ?? [], last),
    [all, count, path, last],
  )
  const [isUnfolded, setIsUnfolded] = useState(false)
  const changing = useMemo(
    () => history.filter((write) => write === selected || !changedNothing(write)),
    [history, selected],
  )
  const writes = isUnfolded ? history : changing
  const fold = changing.length < history.length && (
    <p className="padded quiet store-foot">
      {counted(history.length - changing.length, 'write')} changed nothing.{' '}
      <LinkButton aria-expanded={isUnfolded} onClick={() => setIsUnfolded(!isUnfolded)}>
        {isUnfolded ? 'Hide' : 'Show'}
      </LinkButton>
    </p>
  )

  const shown = selected ?? writes.at(-1)
  if (!shown) {
    return (
      <>
        <Empty title={moment ? 'No changes by then' : 'No changes yet'}>
          <p>Each write appears here with its diff and its author.</p>
        </Empty>
        {fold}
      </>
    )
  }
  const ask = (write: Write): WriteAnswer => describeWrite(write, changesOf(write), path)
  const { time, verdict, author, changes } = ask(shown)
  const hasAuthor = shown.outcome !== 'catch-up' && !shown.isEdit
  return (
    <>
      <Table
        label={`Changes to ${store.name}`}
        columns={answerColumns(ask, COLUMNS)}
        rows={writes}
        keyOf={({ key }) => key}
        selected={selected}
        onSelect={(write) => panel.store.select({ store, path, write })}
        follows
      />
      {fold}
      <Scroller className="store-diff" label="Diff">
        <p className="padded store-diff-title">
          <span className="mono">{formatTime(time)}</span> {verdict && <Badge {...verdict} />}{' '}
          {!hasAuthor && <span className="quiet">{author}</span>}
        </p>
        <ChangeList key={shown.key} changes={changes} sameValue={sameValueOf(shown)} />
        {hasAuthor && <Author author={describeAuthor(shown)} startsOpen />}
      </Scroller>
    </>
  )
}
