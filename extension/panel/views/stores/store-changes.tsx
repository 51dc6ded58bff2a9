import type { ReactElement } from 'react'
import { Badge } from '../../components/badge.tsx'
import { CauseLinks, describeCause } from '../../components/cause.tsx'
import { ChangeList, summarize } from '../../components/change-list.tsx'
import { Empty } from '../../components/empty.tsx'
import { formatTime } from '../../components/format.ts'
import { Table, type Column } from '../../components/table/table.tsx'
import { timeColumn } from '../../components/table/time-column.tsx'
import { WRITE_VERDICTS } from '../../components/verdicts.ts'
import type { Write } from '../../model/events.ts'
import type { Store } from '../../model/subjects.ts'
import { usePanel, usePanelState } from '../../state/panel-context.ts'

const COLUMNS: Column<Write>[] = [
  timeColumn(360),
  {
    title: 'Change',
    width: '1fr',
    render({ outcome, changes }) {
      const verdict = WRITE_VERDICTS[outcome]
      return verdict ? <Badge {...verdict} /> : <span className="mono">{summarize(changes)}</span>
    },
  },
  {
    title: 'By',
    width: '1fr',
    needs: 260,
    render: ({ outcome, cause }) => outcome !== 'catch-up' && describeCause(cause),
  },
]

/** A store's writes, and the diff of the selected one, or else of the newest. */
export function StoreChanges({ store }: { store: Store }): ReactElement {
  const panel = usePanel()
  const selected = usePanelState((state) => state.selection.write)
  const shown = selected ?? store.writes.at(-1)
  if (!shown) {
    return (
      <Empty title="No changes yet">
        <p>Use the app. Each write appears here with its diff and its cause.</p>
      </Empty>
    )
  }
  const verdict = WRITE_VERDICTS[shown.outcome]
  return (
    <div className="stack">
      <Table
        label={`Changes to ${store.name}`}
        columns={COLUMNS}
        rows={store.writes}
        keyOf={({ key }) => key}
        selected={selected}
        onSelect={(write) => panel.store.select({ store, write })}
        follows
      />
      <section className="scroll store-diff" aria-label="Diff">
        <p className="padded store-diff-title">
          <b>{selected ? formatTime(shown.time) : 'Latest'}</b> {verdict && <Badge {...verdict} />}{' '}
          {shown.outcome !== 'catch-up' && <CauseLinks cause={shown.cause} />}
        </p>
        <ChangeList key={shown.key} changes={shown.changes} />
      </section>
    </div>
  )
}
