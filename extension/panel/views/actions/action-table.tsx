import { useRef, type ReactElement } from 'react'
import { counted, formatDuration, formatRun } from '../../../../analysis/text/format.ts'
import { useSize } from '../../components/layout/use-size.ts'
import type { ShownRows } from '../../../../analysis/filters/shown-rows.ts'
import { Table, type Column } from '../../components/table/table.tsx'
import { timeColumn } from '../../components/table/time-column.tsx'
import type { Dispatch } from '../../../../analysis/session/events.ts'
import { makerOf, payloadLine, type ActionRow } from '../../../../analysis/filters/action-filter.ts'
import { DispatchStatus } from './dispatch-status.tsx'

/** From this width the payload has the last column, which keeps an action's name close to its status. */
const WIDE = 860
const INDENT = 12

interface ActionTableProps {
  readonly shown: ShownRows<ActionRow>
  readonly selected: Dispatch | undefined
  readonly onSelect: (dispatch: Dispatch | undefined) => void
}

/** The list of dispatches. */
export function ActionTable({ shown, selected, onSelect }: ActionTableProps): ReactElement {
  const element = useRef<HTMLDivElement>(null)
  const { width } = useSize(element)
  const columns = columnsFor(width, shown).map((column): Column<ActionRow> => ({
    ...column,
    render: (row) => row.kind === 'dispatch' && column.render(row),
  }))
  return (
    <div ref={element} className="stack">
      <Table
        label="Actions"
        columns={columns}
        rows={shown.rows}
        keyOf={({ key }) => key}
        selected={selected}
        onSelect={(row) => (!row || row.kind === 'dispatch') && onSelect(row)}
        banner={bannerOf}
        follows
      />
    </div>
  )
}

function columnsFor(width: number, shown: ShownRows<ActionRow>): Column<Dispatch>[] {
  const isWide = width >= WIDE
  const payload = (dispatch: Dispatch): ReactElement => (
    <span className={isWide ? 'mono quiet' : 'mono quiet aside'}>{payloadLine(dispatch)}</span>
  )
  const columns: Column<Dispatch>[] = [
    timeColumn(440),
    {
      title: 'Action',
      width: isWide ? 250 : '3fr',
      render: (dispatch) => (
        <>
          <ActionName dispatch={dispatch} depth={shown.depthOf(dispatch)} />
          {!isWide && payload(dispatch)}
        </>
      ),
    },
    { title: 'Context', width: isWide ? 110 : 80, needs: 520, render: ({ register }) => register.name },
    { title: 'Status', width: width < 340 ? 104 : 138, render: (row) => <DispatchStatus dispatch={row} /> },
    {
      title: 'Duration',
      width: 68,
      needs: 340,
      isNumeric: true,
      render: (row) => formatDuration(row.duration),
    },
  ]
  return isWide ? [...columns, { title: 'Payload', width: '1fr', render: payload }] : columns
}

function ActionName({ dispatch, depth }: { dispatch: Dispatch; depth: number }): ReactElement {
  const maker = makerOf(dispatch)
  return (
    <>
      {depth > 0 && <span className="nest-mark" style={{ marginLeft: (depth - 1) * INDENT + 3 }} />}
      {dispatch.action}
      {maker && (
        <span className="quiet" title={`Dispatched by ${formatRun(maker)}`}>
          {' '}
          from {maker.name}
        </span>
      )}
    </>
  )
}

function bannerOf(row: ActionRow): string | undefined {
  if (row.kind === 'gap') return `${counted(row.count, 'event')} dropped here`
  return row.kind === 'reload' ? 'The page was loaded again' : undefined
}
