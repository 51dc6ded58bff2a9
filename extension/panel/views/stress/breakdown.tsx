import type { ReactElement } from 'react'
import { formatCount, formatDuration } from '../../../../analysis/format.ts'
import type { StressFigures } from '../../../../bridge/protocol/stress-messages.ts'

/** A run's counts by action, and the renders that it caused by component. */
export function Breakdown({ figures: { byAction, renders } }: { figures: StressFigures }): ReactElement {
  return (
    <>
      <Counts
        label="By action"
        titles={['Action', 'Steps', 'Failed', 'Mean', 'Longest']}
        rows={byAction
          .toSorted((a, b) => a.action.localeCompare(b.action))
          .map(({ action, total, failed, averageResponseTime, longest }) => [
            action,
            ...[total, failed].map(formatCount),
            ...[averageResponseTime, longest].map(formatDuration),
          ])}
      />
      <Counts
        label="By component"
        titles={['Component', 'Renders']}
        rows={renders
          .toSorted((a, b) => b.renders - a.renders)
          .map((row) => [row.component, formatCount(row.renders)])}
      />
    </>
  )
}

function Counts({
  label,
  titles,
  rows,
}: {
  label: string
  titles: string[]
  rows: string[][]
}): ReactElement | null {
  if (rows.length === 0) return null
  return (
    <table className="stress-table" aria-label={label}>
      <thead>
        <tr>
          {titles.map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells) => (
          <tr key={cells[0]}>
            {titles.map((title, column) => (
              <td key={title} className="clip">
                {cells[column]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
