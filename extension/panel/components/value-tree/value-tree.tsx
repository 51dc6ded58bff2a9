import {
  memo,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react'
import type { Path } from '../../../../bridge/values/path.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { indexAfterKey } from '../table/list-keys.ts'
import { ValueText } from '../values/value-text.tsx'
import { pieceName } from './pieces.ts'
import { routeTo, treeRows, type TreeRow } from './tree-rows.ts'
import { useCopyValue } from './use-copy-value.tsx'
import { usePieces } from './use-pieces.ts'

const INDENT = 12
const PAGE = 10

/** For a tree whose selected path matters to the view around it. */
interface Picker {
  /** A path that did not come from `onPick` is unfolded and scrolled to. */
  readonly path: Path
  readonly onPick: (path: Path) => void
  /** The user asks to edit what is at the path: F2, or Enter or a double click on a value with no entries. */
  readonly onEdit: () => void
  /** Shown in place of the value at the path. */
  readonly editor: ReactNode
}

interface ValueTreeProps {
  readonly label: string
  readonly value: Value
  /** Shown before the root, like a key. */
  readonly name?: string
  /** Whether the first level starts unfolded. */
  readonly isOpen?: boolean
  readonly picker?: Picker
}

/** A value that can be unfolded and copied. What is unfolded stays unfolded when the value changes. */
export const ValueTree = memo(function ValueTree({
  label,
  value,
  name,
  isOpen = true,
  picker,
}: ValueTreeProps): ReactElement {
  const id = useId()
  const tree = useRef<HTMLDivElement>(null)
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map())
  /** `path` is the last one picked, and `id` may have moved on from it to a row that has none. */
  const [active, setActive] = useState<{ id: string; pickedId?: string; path?: Path }>({ id: '' })
  const { pieces, failures, load } = usePieces()
  const { copy, notice } = useCopyValue()

  if (picker && picker.path !== active.path) {
    const route = routeTo(value, picker.path)
    setActive({ id: route.id, pickedId: route.id, path: picker.path })
    setToggled(new Map([...toggled, ...route.through.map((through) => [through, true] as const)]))
  }

  const rows = treeRows(value, name, { toggled, isRootOpen: isOpen, pieces })
  const activeIndex = Math.max(
    0,
    rows.findIndex((row) => row.id === active.id),
  )
  useLayoutEffect(() => {
    if (active.id !== '' || tree.current?.matches(':focus')) {
      tree.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' })
    }
  }, [active.id])

  // When the editor closes, the focus that it had would fall to the body.
  const isEditing = Boolean(picker?.editor)
  useLayoutEffect(() => {
    const element = tree.current
    return isEditing
      ? () => queueMicrotask(() => element?.querySelector('textarea') ?? element?.focus())
      : undefined
  }, [isEditing])

  const moveTo = (row: TreeRow | undefined): void => {
    if (!row || row.id === active.id) return
    if (row.kind !== 'value' || !picker) return setActive({ ...active, id: row.id })
    setActive({ id: row.id, pickedId: row.id, path: row.path })
    picker.onPick(row.path)
  }

  const activate = (row: TreeRow): void => {
    if (row.kind === 'cut') load(row.cut)
    else if (row.isOpen !== undefined) setToggled(new Map(toggled).set(row.id, !row.isOpen))
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event
    const row = rows[activeIndex]
    const next = indexAfterKey(key, activeIndex, rows.length, PAGE)
    if (!row) return
    const isValue = row.kind === 'value'
    if (next !== undefined) moveTo(rows[next])
    else if (picker && isValue && (key === 'F2' || (key === 'Enter' && row.isOpen === undefined)))
      picker.onEdit()
    else if (key === 'Enter' || key === ' ' || key === (row.isOpen ? 'ArrowLeft' : 'ArrowRight'))
      activate(row)
    else if (key === 'ArrowRight') moveTo(rows[activeIndex + 1])
    else if (key === 'ArrowLeft')
      moveTo(rows.findLast(({ level }, index) => index < activeIndex && level < row.level))
    else if (isValue && key === 'c' && (event.ctrlKey || event.metaKey) && !getSelection()?.toString())
      void copy(row.value)
    else return
    event.preventDefault()
  }

  return (
    <>
      {notice}
      <div
        ref={tree}
        className={picker ? 'tree mono picker' : 'tree mono'}
        role="tree"
        aria-label={label}
        aria-activedescendant={`${id}-${activeIndex}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {rows.map((row, index) => {
          const editor = row.id === active.pickedId && picker?.editor
          return (
            <div
              key={row.id}
              id={`${id}-${index}`}
              className={`tree-row tree-${editor ? 'editor' : row.kind}`}
              role="treeitem"
              aria-level={row.level}
              aria-expanded={row.isOpen}
              aria-selected={index === activeIndex}
              style={{ paddingLeft: 8 + row.level * INDENT }}
              onClick={() => {
                if (editor) return
                moveTo(row)
                activate(row)
              }}
              onDoubleClick={() => row.kind === 'value' && row.isOpen === undefined && picker?.onEdit()}
            >
              {row.kind === 'value' ? (
                <>
                  {row.name !== undefined && <span className="value-key">{row.name}: </span>}
                  {row.link && !editor && (
                    <>
                      <ValueText value={row.link} />{' '}
                    </>
                  )}
                  {editor || <ValueText value={row.value} />}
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
          )
        })}
      </div>
    </>
  )
})
