import { useRef, type ReactElement, type SyntheticEvent } from 'react'
import { summarizeRow, type RowSummary } from '../../../../analysis/answers/action-rows.ts'
import type { ShownRows } from '../../../../analysis/filters/shown-rows.ts'
import { counted, formatCount, formatDuration } from '../../../../analysis/format.ts'
import { isEventRow } from '../../../../analysis/session/action-log.ts'
import type { ActionRow, Dispatch, Write } from '../../../../analysis/session/model.ts'
import { Icon } from '../../components/controls/icon.tsx'
import { useSize } from '../../components/layout/use-size.ts'
import { Badge } from '../../components/status/badge.tsx'
import { answerColumns, timeColumn, type Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { usePanel, useSession } from '../../state/panel-context.ts'
import { OverlapLanes } from './overlap-lanes.tsx'

/** From this width the payload has a column of its own, which keeps an action's name close to its status. */
const WIDE = 860
const INDENT = 12

type Line = RowSummary & { readonly row: Dispatch | Write }

interface ActionTableProps {
  readonly shown: ShownRows<ActionRow>
  readonly selected: Dispatch | Write | undefined
  readonly onSelect: (row: Dispatch | Write | undefined) => void
  readonly onHide: (row: Dispatch | Write) => void
}

export function ActionTable({ shown, selected, onSelect, onHide }: ActionTableProps): ReactElement {
  const { store } = usePanel()
  const session = useSession()
  const element = useRef<HTMLDivElement>(null)
  const { width } = useSize(element)
  const toggleRepeats = (row: ActionRow): void => {
    shown.toggleRepeats(row)
    store.refresh()
  }
  const columns = answerColumns(
    (row: ActionRow) => (isEventRow(row) ? { ...summarizeRow(session, row), row } : undefined),
    columnsFor(width, (line) => (
      <NameCell
        line={line}
        shown={shown}
        hasContent={width < WIDE}
        onToggle={toggleRepeats}
        onHide={onHide}
      />
    )),
  )
  return (
    <div ref={element} className="stack action-table">
      <Table
        label="Actions"
        columns={columns}
        rows={shown.rows}
        keyOf={({ key }) => key}
        selected={selected}
        onSelect={(row) => (!row || isEventRow(row)) && onSelect(row)}
        onActivate={toggleRepeats}
        banner={bannerOf}
        follows
      />
    </div>
  )
}

function columnsFor(width: number, renderName: (line: Line) => ReactElement): Column<Line>[] {
  const isWide = width >= WIDE
  const columns: Column<Line>[] = [
    timeColumn(440),
    { title: 'Action', width: isWide ? 250 : '3fr', render: renderName },
    { title: 'Context', width: isWide ? 110 : 80, needs: 600, render: ({ context }) => context },
    {
      title: 'Status',
      width: width < 340 ? 104 : width < 600 ? 138 : 172,
      render: ({ verdict }) =>
        verdict && (
          <span title={verdict.text}>
            <Badge {...verdict} />
          </span>
        ),
    },
    {
      title: 'Duration',
      width: 68,
      needs: 340,
      isNumeric: true,
      render: ({ kind, duration }) => kind === 'dispatch' && formatDuration(duration),
    },
  ]
  if (!isWide) return columns
  return [
    ...columns,
    {
      title: 'Payload or change',
      width: '1fr',
      render: ({ content }) => <span className="mono quiet">{content}</span>,
    },
    {
      title: 'By',
      needs: 1000,
      width: '1fr',
      render: ({ author }) => (
        <span className="quiet" title={author}>
          {author}
        </span>
      ),
    },
  ]
}

interface NameCellProps extends Pick<ActionTableProps, 'shown' | 'onHide'> {
  readonly line: Line
  readonly hasContent: boolean
  readonly onToggle: (row: ActionRow) => void
}

/** Its buttons are for the pointer. By keyboard, Enter opens the repeats, and the details have Hide. */
function NameCell({ line, shown, hasContent, onToggle, onHide }: NameCellProps): ReactElement {
  const { overlaps } = useSession().actions
  const { row, kind, name, parent, content } = line
  const depth = shown.depthOf(row)
  const repeats = shown.repeatsOf(row)
  const hideLabel = kind === 'write' ? `Hide writes to ${name}` : `Hide ${name}`
  return (
    <span className="action-name">
      <OverlapLanes
        overlaps={overlaps.at(shown.rootKeyOf(row))}
        laneCount={overlaps.laneCount}
        isNested={depth > 0}
      />
      <span className="clip">
        {depth > 0 && <span className="nest-mark" style={{ marginLeft: (depth - 1) * INDENT + 3 }} />}
        {kind === 'write' && <span className="quiet">write to </span>}
        {name}
        {parent && (
          <span className="quiet" title={`Dispatched by ${parent.text}`}>
            {' '}
            from {parent.handler}
          </span>
        )}
      </span>
      {repeats && (
        <button
          type="button"
          className="repeat-count"
          title={repeats.isUnfolded ? 'Fold the repeats' : 'List each repeat'}
          aria-expanded={repeats.isUnfolded}
          {...pointerOnly(() => onToggle(row))}
        >
          ×{formatCount(repeats.count)}
        </button>
      )}
      <span className="action-content clip mono quiet">{hasContent && content}</span>
      <button
        type="button"
        className="icon-button row-hide"
        aria-label={hideLabel}
        title={hideLabel}
        {...pointerOnly(() => onHide(row))}
      >
        <Icon name="hide" />
      </button>
    </span>
  )
}

/** For a button in a row, which must not select the row. */
function pointerOnly(act: () => void): object {
  return {
    tabIndex: -1,
    onPointerDown: (event: SyntheticEvent) => event.stopPropagation(),
    onClick(event: SyntheticEvent) {
      event.stopPropagation()
      act()
    },
  }
}

function bannerOf(row: ActionRow): string | undefined {
  if (row.kind === 'gap') return `${counted(row.count, 'event')} dropped here`
  return row.kind === 'reload' ? 'The page was loaded again' : undefined
}
