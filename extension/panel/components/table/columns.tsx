import type { ReactElement, ReactNode } from 'react'
import { formatTime } from '../../../../analysis/format.ts'
import { Icon } from '../controls/icon.tsx'

/** One column of a table. Its title must be unique. */
export interface Column<Row> {
  readonly title: string
  /** A width in pixels, or a share of what is left, such as `'2fr'`. */
  readonly width: number | `${number}fr`
  readonly isNumeric?: boolean
  /** The width of the table below which this column is hidden. */
  readonly needs?: number
  /** The header's tooltip. */
  readonly hint?: string
  readonly render: (row: Row) => ReactNode
}

/** When each event happened. Monospace, because the system's font has digits of any width. */
export function timeColumn(needs: number): Column<{ readonly time: number }> {
  return {
    title: 'Time',
    width: 94,
    needs,
    render: ({ time }) => <span className="mono quiet">{formatTime(time)}</span>,
  }
}

/** Columns that show the answer for each row. It is asked for once a row, and only for the rows in view. */
export function answerColumns<Row, Answer>(
  ask: (row: Row) => Answer | undefined,
  columns: Column<Answer>[],
): Column<Row>[] {
  let last: { row: Row; answer: Answer | undefined } | undefined
  return columns.map((column) => ({
    ...column,
    render(row) {
      if (!last || last.row !== row) last = { row, answer: ask(row) }
      return last.answer && column.render(last.answer)
    },
  }))
}

/** How a table is sorted. Columns go by their titles, and the table's owner puts the rows in order. */
export interface Sorting {
  readonly by: string | undefined
  readonly isDescending: boolean
  readonly canSort: (title: string) => boolean
  readonly onSort: (title: string) => void
}

interface HeaderCellProps {
  readonly title: string
  readonly hint: string | undefined
  readonly isNumeric: boolean | undefined
  readonly sorting: Sorting | undefined
}

export function HeaderCell({ title, hint, isNumeric, sorting }: HeaderCellProps): ReactElement {
  const canSort = sorting?.canSort(title)
  const direction = sorting?.isDescending ? 'descending' : 'ascending'
  const isSorted = sorting?.by === title
  return (
    <div
      role="columnheader"
      className={[isNumeric && 'numeric', canSort && 'sortable'].filter(Boolean).join(' ')}
      title={hint}
      aria-sort={isSorted ? direction : undefined}
    >
      {canSort ? (
        <button type="button" className="table-sort" onClick={() => sorting?.onSort(title)}>
          <span className="clip">{title}</span>
          {isSorted && <Icon name={direction === 'descending' ? 'down' : 'up'} />}
        </button>
      ) : (
        title
      )}
    </div>
  )
}
