import type { ReactElement } from 'react'
import { preview } from '../../../../bridge/values/preview.ts'
import { isLeaf } from '../../../../bridge/values/value.ts'
import { Badge } from '../../components/badge.tsx'
import { Empty } from '../../components/empty.tsx'
import { counted, formatDuration } from '../../components/format.ts'
import { Split } from '../../components/split.tsx'
import { Table, type Column } from '../../components/table/table.tsx'
import { timeColumn } from '../../components/table/time-column.tsx'
import { dispatchVerdict } from '../../components/verdicts.ts'
import type { Dispatch, Gap, Reload } from '../../model/events.ts'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'
import { DispatchDetail } from './dispatch-detail.tsx'

const DISPATCH_COLUMNS: Column<Dispatch>[] = [
  timeColumn(380),
  {
    title: 'Action',
    width: '3fr',
    render: ({ action, payload }) => (
      <>
        {action}
        {!(isLeaf(payload) && payload.type === 'undefined') && (
          <span className="mono quiet aside">{preview(payload, 60)}</span>
        )}
      </>
    ),
  },
  { title: 'Context', width: '1fr', needs: 480, render: ({ register }) => register.name },
  { title: 'Status', width: 96, render: (dispatch) => <Badge {...dispatchVerdict(dispatch)} /> },
  {
    title: 'Duration',
    width: 68,
    needs: 300,
    isNumeric: true,
    render: ({ duration }) => formatDuration(duration),
  },
]

const COLUMNS = DISPATCH_COLUMNS.map((column): Column<Dispatch | Gap | Reload> => ({
  ...column,
  render: (row) => row.kind === 'dispatch' && column.render(row),
}))

/** What happened: every dispatch, and what came of the one that is selected. */
export function ActionsView(): ReactElement {
  const { store } = usePanel()
  const { rows } = useSession().actions
  const selected = usePanelState((state) => state.selection.dispatch)
  if (rows.length === 0) {
    return (
      <Empty title="No actions yet">
        <p>Use the app. Each dispatch appears here with its payload, its handlers and what they changed.</p>
      </Empty>
    )
  }
  return (
    <Split
      share={50}
      first={
        <Table
          label="Actions"
          columns={COLUMNS}
          rows={rows}
          keyOf={({ key }) => key}
          selected={selected}
          onSelect={(row) => (!row || row.kind === 'dispatch') && store.select({ dispatch: row })}
          banner={(row) =>
            row.kind === 'gap'
              ? `${counted(row.count, 'event')} dropped here`
              : row.kind === 'reload'
                ? 'The page was loaded again'
                : undefined
          }
          follows
        />
      }
      second={selected && <DispatchDetail key={selected.key} dispatch={selected} />}
    />
  )
}
