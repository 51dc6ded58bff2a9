import { useRef, type ReactElement } from 'react'
import { summarizeDispatch, type DispatchSummary } from '../../../../analysis/answers/actions.ts'
import type { ShownRows } from '../../../../analysis/filters/shown-rows.ts'
import { counted, formatDuration } from '../../../../analysis/format.ts'
import type { ActionRow, Dispatch } from '../../../../analysis/session/model.ts'
import { useSize } from '../../components/layout/use-size.ts'
import { Badge } from '../../components/status/badge.tsx'
import { answerColumns, timeColumn, type Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'

/** From this width the payload has the last column, which keeps an action's name close to its status. */
const WIDE = 860
const INDENT = 12

type Line = DispatchSummary & { readonly depth: number }

interface ActionTableProps {
  readonly shown: ShownRows<ActionRow>
  readonly selected: Dispatch | undefined
  readonly onSelect: (dispatch: Dispatch | undefined) => void
}

export function ActionTable({ shown, selected, onSelect }: ActionTableProps): ReactElement {
  const element = useRef<HTMLDivElement>(null)
  const { width } = useSize(element)
  const columns = answerColumns(
    (row: ActionRow) =>
      row.kind === 'dispatch' ? { ...summarizeDispatch(row), depth: shown.depthOf(row) } : undefined,
    columnsFor(width),
  )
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

function columnsFor(width: number): Column<Line>[] {
  const isWide = width >= WIDE
  const payload = ({ payloadText }: Line): ReactElement => (
    <span className={isWide ? 'mono quiet' : 'mono quiet aside'}>{payloadText}</span>
  )
  const columns: Column<Line>[] = [
    timeColumn(440),
    {
      title: 'Action',
      width: isWide ? 250 : '3fr',
      render: (dispatch) => (
        <>
          <ActionName {...dispatch} />
          {!isWide && payload(dispatch)}
        </>
      ),
    },
    { title: 'Context', width: isWide ? 110 : 80, needs: 520, render: ({ context }) => context },
    { title: 'Status', width: width < 340 ? 104 : 138, render: (row) => <Badge {...row.verdict} /> },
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

function ActionName({ action, parent, depth }: Line): ReactElement {
  return (
    <>
      {depth > 0 && <span className="nest-mark" style={{ marginLeft: (depth - 1) * INDENT + 3 }} />}
      {action}
      {parent && (
        <span className="quiet" title={`Dispatched by ${parent.text}`}>
          {' '}
          from {parent.handler}
        </span>
      )}
    </>
  )
}

function bannerOf(row: ActionRow): string | undefined {
  if (row.kind === 'gap') return `${counted(row.count, 'event')} dropped here`
  return row.kind === 'reload' ? 'The page was loaded again' : undefined
}
