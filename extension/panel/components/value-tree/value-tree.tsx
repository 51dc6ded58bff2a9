import { memo, useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { Value } from '../../../../bridge/values/value.ts'
import { indexAfterKey } from '../table/list-keys.ts'
import { ValueText } from '../value-text.tsx'
import { pieceName } from './pieces.ts'
import { treeRows, type TreeRow } from './tree-rows.ts'
import { usePieces } from './use-pieces.ts'

const INDENT = 12
const PAGE = 10

interface ValueTreeProps {
  readonly label: string
  readonly value: Value
  /** Stands before the root, as a key does before the others. */
  readonly name?: string
  /** Whether the first level starts unfolded. */
  readonly isOpen?: boolean
}

/** A value that can be unfolded. What is unfolded stays so when the value changes. */
export const ValueTree = memo(function ValueTree({
  label,
  value,
  name,
  isOpen = true,
}: ValueTreeProps): ReactElement {
  const id = useId()
  const tree = useRef<HTMLDivElement>(null)
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map())
  const [activeId, setActiveId] = useState('')
  const { pieces, failures, load } = usePieces()
  const rows = treeRows(value, name, { toggled, isRootOpen: isOpen, pieces })
  const activeIndex = Math.max(
    0,
    rows.findIndex((row) => row.id === activeId),
  )

  const activate = (row: TreeRow): void => {
    setActiveId(row.id)
    if (row.kind === 'cut') load(row.cut)
    else if (row.isOpen !== undefined) setToggled(new Map(toggled).set(row.id, !row.isOpen))
  }

  const moveTo = (index: number): void => {
    const row = rows[index]
    if (!row) return
    setActiveId(row.id)
    tree.current?.children[index]?.scrollIntoView({ block: 'nearest' })
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[activeIndex]
    const next = indexAfterKey(event.key, activeIndex, rows.length, PAGE)
    if (!row) return
    if (next !== undefined) moveTo(next)
    else if (event.key === 'Enter' || event.key === ' ') activate(row)
    else if (event.key === 'ArrowRight' && row.isOpen === false) activate(row)
    else if (event.key === 'ArrowRight' && row.isOpen) moveTo(activeIndex + 1)
    else if (event.key === 'ArrowLeft' && row.isOpen) activate(row)
    else if (event.key === 'ArrowLeft')
      moveTo(rows.findLastIndex(({ level }, index) => index < activeIndex && level < row.level))
    else return
    event.preventDefault()
  }

  return (
    <div
      ref={tree}
      className="tree mono"
      role="tree"
      aria-label={label}
      aria-activedescendant={`${id}-${activeIndex}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {rows.map((row, index) => (
        <div
          key={row.id}
          id={`${id}-${index}`}
          className={`tree-row tree-${row.kind}`}
          role="treeitem"
          aria-level={row.level}
          aria-expanded={row.isOpen}
          aria-selected={index === activeIndex}
          style={{ paddingLeft: 8 + row.level * INDENT }}
          onClick={() => activate(row)}
        >
          {row.kind === 'value' ? (
            <>
              {row.name !== undefined && <span className="value-key">{row.name}: </span>}
              <ValueText value={row.value} />
            </>
          ) : (
            row.text
          )}
          {row.kind === 'cut' && (
            <>
              {'. '}
              {failures.get(pieceName(row.cut)) ?? <span className="link">Load more from the page</span>}
            </>
          )}
        </div>
      ))}
    </div>
  )
})
