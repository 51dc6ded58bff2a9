import { formatTime } from '../../../../analysis/text/format.ts'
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
