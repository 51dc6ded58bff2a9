import type { ReactElement, ReactNode } from 'react'
import { formatCount } from '../../../../analysis/format.ts'
import { usePanel, usePanelState } from '../../state/panel-context.ts'
import { Icon } from '../controls/icon.tsx'

interface ListNoticesProps {
  readonly shown: { readonly hidden: number; readonly waiting: number; readonly exception: unknown }
  readonly selected: unknown
  /** Absent while no filter is active. */
  readonly onReset: (() => void) | undefined
  /** Chips for the filters that the toolbar does not show. */
  readonly children?: ReactNode
}

/** Says what a pause or a filter is keeping out of a list, and offers the way back. */
export function ListNotices({ shown, selected, onReset, children }: ListNoticesProps): ReactElement {
  const { store } = usePanel()
  const isPaused = usePanelState((state) => state.selection.pausedAt !== undefined)
  return (
    <div className="list-notices">
      {isPaused && (
        <p className="notice">
          Paused, and still recording{shown.waiting > 0 && `: ${formatCount(shown.waiting)} new`}.{' '}
          <button type="button" className="link" onClick={() => store.select({ pausedAt: undefined })}>
            Resume
          </button>
        </p>
      )}
      {onReset && (
        <section className="active-filters" aria-label="Active filters">
          <span>
            {formatCount(shown.hidden)} hidden by filters
            {selected !== undefined && selected === shown.exception && '; the selected row is shown anyway'}
          </span>
          <button type="button" className="link" onClick={onReset}>
            Reset filters
          </button>
          {children}
        </section>
      )}
    </div>
  )
}

/** One active filter. Pressing it removes the filter. */
export function FilterChip({ text, onRemove }: { text: string; onRemove: () => void }): ReactElement {
  return (
    <button type="button" className="filter-chip" title="Remove this filter" onClick={onRemove}>
      <span className="clip">{text}</span>
      <Icon name="cross" />
    </button>
  )
}
