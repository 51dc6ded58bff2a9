import { useVirtualizer } from '@tanstack/react-virtual'
import { useEffect, useId, useRef, type KeyboardEvent, type ReactElement } from 'react'
import { Icon } from '../controls/icon.tsx'
import { useSize } from '../layout/use-size.ts'
import { HeaderCell, type Column, type Sorting } from './columns.tsx'
import { indexAfterKey } from './list-keys.ts'
import { useFollow } from './use-follow.ts'

const ROW_HEIGHT = 20
const HEADER_HEIGHT = 21

interface TableProps<Row> {
  readonly label: string
  readonly columns: readonly Column<Row>[]
  readonly rows: readonly Row[]
  readonly keyOf: (row: Row) => number | string
  readonly selected: Row | undefined
  /** Escape selects nothing. */
  readonly onSelect: (row: Row | undefined) => void
  /** Text for a row that spans all columns, such as a gap in a log. */
  readonly banner?: (row: Row) => string | undefined
  /** Whether to keep the newest row in view. */
  readonly follows?: boolean
  /** Makes the headers of the columns that can sort into buttons. */
  readonly sorting?: Sorting
  readonly classOf?: (row: Row) => string | undefined
  /** For Enter on the selected row. */
  readonly onActivate?: (row: Row) => void
  /** Called with the row that the pointer is over or the keys have moved to, and with none when either leaves. */
  readonly onPoint?: (row: Row | undefined) => void
}

/** A list of any length, of which only the rows in view are drawn. The arrow keys move the selection. */
export function Table<Row>(props: TableProps<Row>): ReactElement {
  const { label, rows, keyOf, selected, onSelect, banner, follows = false } = props
  const { sorting, classOf, onActivate, onPoint } = props
  const id = useId()
  const scroller = useRef<HTMLDivElement>(null)
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
    scrollMargin: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    useFlushSync: false,
  })
  const follow = useFollow(scroller, rows, ROW_HEIGHT, {
    canFollow: follows,
    startsFollowing: selected === undefined,
  })

  // Another view may have selected a row that is out of sight.
  const revealed = useRef<Row>(undefined)
  useEffect(() => {
    if (selected === revealed.current) return
    revealed.current = selected
    const index = selected === undefined ? -1 : rows.indexOf(selected)
    if (index < 0) return
    follow.setIsFollowing(false)
    virtualizer.scrollToIndex(index)
  })

  const { width, height } = useSize(scroller)
  const columns = props.columns.filter(({ title, needs = 0 }) => needs <= width || title === sorting?.by)
  const gridTemplateColumns = columns
    .map((column) => (typeof column.width === 'number' ? `${column.width}px` : `minmax(0, ${column.width})`))
    .join(' ')
  const items = virtualizer.getVirtualItems()
  const active = items.find(({ index }) => rows[index] === selected)

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return
    if (event.key === 'Enter' && selected !== undefined) return onActivate?.(selected)
    const index = active?.index ?? (selected === undefined ? -1 : rows.indexOf(selected))
    const next = indexAfterKey(event.key, index, rows.length, Math.floor(height / ROW_HEIGHT) - 1)
    if (next === undefined && (event.key !== 'Escape' || selected === undefined)) return
    // DevTools has a use of its own for Escape.
    event.preventDefault()
    event.stopPropagation()
    const row = next === undefined ? undefined : selectableFrom(props, next, next > index)
    onSelect(row)
    onPoint?.(row)
  }

  return (
    <div className="table">
      <div
        ref={scroller}
        className="table-grid"
        role="grid"
        aria-label={label}
        aria-rowcount={rows.length + 1}
        aria-activedescendant={active && `${id}-${active.index}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={follow.onScroll}
        onBlur={() => onPoint?.(undefined)}
      >
        <div className="table-row table-header" role="row" aria-rowindex={1} style={{ gridTemplateColumns }}>
          {columns.map(({ title, hint, isNumeric }) => (
            <HeaderCell key={title} title={title} hint={hint} isNumeric={isNumeric} sorting={sorting} />
          ))}
        </div>
        <div
          className="table-body"
          role="rowgroup"
          style={{ height: rows.length * ROW_HEIGHT }}
          onPointerLeave={() => onPoint?.(undefined)}
        >
          {items.map(({ index }) => {
            const row = rows[index]
            if (row === undefined) return null
            const text = banner?.(row)
            return (
              <div
                key={keyOf(row)}
                id={`${id}-${index}`}
                className={['table-row', index % 2 && 'odd', classOf?.(row)].filter(Boolean).join(' ')}
                role="row"
                aria-rowindex={index + 2}
                aria-selected={row === selected}
                style={{ gridTemplateColumns, top: index * ROW_HEIGHT }}
                onPointerDown={(event) => event.button === 0 && onSelect(row)}
                onClick={() => onSelect(row)}
                onPointerEnter={onPoint && (() => onPoint(row))}
              >
                {text === undefined ? (
                  columns.map(({ title, isNumeric, render }) => (
                    <div key={title} role="gridcell" className={isNumeric ? 'numeric' : undefined}>
                      {render(row)}
                    </div>
                  ))
                ) : (
                  <div role="gridcell" className="table-banner" title={text}>
                    {text}
                  </div>
                )}
              </div>
            )
          })}
        </div>
      </div>
      {follows && !follow.isFollowing && (items.at(-1)?.index ?? 0) < rows.length - 1 && (
        <button type="button" className="button table-follow" onClick={() => follow.setIsFollowing(true)}>
          <Icon name="down" />
          Newest
        </button>
      )}
    </div>
  )
}

/** A banner cannot be selected, so a move continues past it, or stops short at an end of the list. */
function selectableFrom<Row>(
  { rows, banner }: TableProps<Row>,
  index: number,
  isDown: boolean,
): Row | undefined {
  const after = rows.find((row, at) => at >= index && banner?.(row) === undefined)
  const before = rows.findLast((row, at) => at <= index && banner?.(row) === undefined)
  return isDown ? (after ?? before) : (before ?? after)
}
