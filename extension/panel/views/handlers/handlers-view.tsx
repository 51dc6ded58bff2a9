import { useMemo, type ReactElement } from 'react'
import { Empty } from '../../components/empty.tsx'
import { formatCount, formatDuration } from '../../components/format.ts'
import { Table, type Column } from '../../components/table/table.tsx'
import type { Handler } from '../../model/subjects.ts'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'

const COLUMNS: Column<Handler>[] = [
  { title: 'Action', width: '2fr', render: ({ action }) => action },
  { title: 'Handler', width: '2fr', render: ({ name }) => name },
  { title: 'Context', width: '1fr', needs: 640, render: ({ register }) => register.name },
  { title: 'Priority', width: 58, isNumeric: true, render: ({ priority }) => priority },
  { title: 'Calls', width: 58, isNumeric: true, render: ({ totals }) => formatCount(totals.calls) },
  {
    title: 'Errors',
    width: 52,
    isNumeric: true,
    render: ({ totals }) => (
      <span className={totals.errors > 0 ? 'badge bad' : 'quiet'}>{formatCount(totals.errors)}</span>
    ),
  },
  {
    title: 'Mean',
    width: 64,
    isNumeric: true,
    render: ({ totals }) => formatDuration(totals.calls > 0 ? totals.total / totals.calls : undefined),
  },
  {
    title: 'Longest',
    width: 64,
    isNumeric: true,
    render: ({ totals }) => formatDuration(totals.calls > 0 ? totals.longest : undefined),
  },
]

/** By action, and within one action in the order in which they run. */
function inRunningOrder(a: Handler, b: Handler): number {
  return (
    a.action.localeCompare(b.action) ||
    a.register.id - b.register.id ||
    b.priority - a.priority ||
    a.id - b.id
  )
}

/** What is slow: every handler, with what it has done since it was registered. */
export function HandlersView(): ReactElement {
  const handlers = useSession().subjects.all('handler')
  const rows = useMemo(() => handlers.toSorted(inRunningOrder), [handlers])
  const { store } = usePanel()
  const selected = usePanelState((state) => state.selection.handler)
  if (rows.length === 0) {
    return (
      <Empty title="No handlers">
        <p>
          Register one with <code>useActionHandler()</code> or <code>register()</code>.
        </p>
      </Empty>
    )
  }
  return (
    <Table
      label="Handlers"
      columns={COLUMNS}
      rows={rows}
      keyOf={({ id }) => id}
      selected={selected}
      onSelect={(handler) => store.select({ handler })}
    />
  )
}
