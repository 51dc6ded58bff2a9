import { formatTime } from '../../../../analysis/format.ts'
import type { Column } from './table.tsx'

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
