import type { ReactElement } from 'react'
import { Icon } from '../controls/icon.tsx'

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

/** The head of a column. */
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
