import { useMemo, type ReactElement } from 'react'
import { formatTime } from '../../../../analysis/text/format.ts'
import { Empty } from '../../components/layout/empty.tsx'
import { Scroller } from '../../components/layout/scroller.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { CauseLinks, describeCause } from '../../components/status/cause.tsx'
import { WRITE_VERDICTS } from '../../../../analysis/text/verdicts.ts'
import { Table, type Column } from '../../components/table/table.tsx'
import { timeColumn } from '../../components/table/time-column.tsx'
import { ChangeList } from '../../components/values/change-list.tsx'
import type { Write } from '../../../../analysis/session/events.ts'
import { countBefore, valueBefore } from '../../../../analysis/stores/past-values.ts'
import type { Store } from '../../../../analysis/session/subjects.ts'
import { usePanel, usePanelState } from '../../state/panel-context.ts'
import { useTravel } from '../../state/use-travel.ts'
import { pathHistory } from '../../../../analysis/stores/path-history.ts'
import { summarize } from '../../../../analysis/stores/summarize.ts'

/** The writes that led to the selected path's value, and the diff of the selected one, or else of the last. */
export function StoreChanges({ store }: { store: Store }): ReactElement {
  const panel = usePanel()
  const { path, write: selected } = usePanelState((state) => state.selection)
  const { moment } = useTravel()
  const all = store.writes
  const count = countBefore(all, moment)
  const last = valueBefore(store, moment)
  const { writes, changesOf } = useMemo(
    () => pathHistory(count < all.length ? all.slice(0, count) : all, path ?? [], last),
    [all, count, path, last],
  )

  const shown = selected ?? writes.at(-1)
  if (!shown) {
    return (
      <Empty title={moment ? 'No changes by then' : 'No changes yet'}>
        <p>Each write appears here with its diff and its cause.</p>
      </Empty>
    )
  }
  const columns: Column<Write>[] = [
    timeColumn(480),
    {
      title: 'Change',
      width: '1fr',
      render(write) {
        const verdict = WRITE_VERDICTS[write.outcome]
        return verdict ? (
          <Badge {...verdict} />
        ) : (
          <span className="mono">{summarize(changesOf(write), path?.length)}</span>
        )
      },
    },
    { title: 'By', width: '1fr', render: (write) => <span title={authorOf(write)}>{authorOf(write)}</span> },
  ]
  const verdict = WRITE_VERDICTS[shown.outcome]
  return (
    <>
      <Table
        label={`Changes to ${store.name}`}
        columns={columns}
        rows={writes}
        keyOf={({ key }) => key}
        selected={selected}
        onSelect={(write) => panel.store.select({ store, path, write })}
        follows
      />
      <Scroller className="store-diff" label="Diff">
        <p className="padded store-diff-title">
          <span className="mono">{formatTime(shown.time)}</span> {verdict && <Badge {...verdict} />}{' '}
          {shown.cause ? (
            <CauseLinks cause={shown.cause} />
          ) : (
            <span className="quiet">{authorOf(shown)}</span>
          )}
        </p>
        <ChangeList key={shown.key} changes={changesOf(shown)} />
      </Scroller>
    </>
  )
}

function authorOf({ outcome, isEdit, cause }: Write): string {
  if (outcome === 'catch-up') return 'writes that were dropped'
  return isEdit ? 'an edit in the panel' : describeCause(cause)
}
