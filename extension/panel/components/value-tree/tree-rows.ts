import { counted } from '../../../../analysis/format.ts'
import { followLink, isLink } from '../../../../bridge/values/links.ts'
import { indexOfStep, stepTo, type Path } from '../../../../bridge/values/path.ts'
import { previewKey } from '../../../../bridge/values/preview.ts'
import { isContainer, isLeaf, type Container, type Cut, type Value } from '../../../../bridge/values/value.ts'
import { cutOf, withPieces, type Pieces } from './pieces.ts'

/** A container with more entries than this shows them in ranges, so that unfolding one is always cheap. */
const RANGE = 100
/** Text longer than this can be unfolded and read whole. */
const SHORT_TEXT = 60

/** One line of a tree. `isOpen` is absent if there is nothing to unfold. */
export type TreeRow = {
  readonly id: string
  readonly level: number
  readonly isOpen?: boolean | undefined
} & (
  | {
      readonly kind: 'value'
      readonly name: string | undefined
      readonly path: Path
      readonly value: Value
      /** The link that led to `value`, which has its own place elsewhere. */
      readonly link: Value | undefined
    }
  | { readonly kind: 'range' | 'text'; readonly text: string }
  | { readonly kind: 'cut'; readonly text: string; readonly cut: Cut }
)

/** What decides which lines of a value are shown. */
export interface TreeShape {
  /** Rows that the user has folded or unfolded, by id. */
  readonly toggled: ReadonlyMap<string, boolean>
  /** Whether the root starts unfolded. */
  readonly isRootOpen: boolean
  readonly pieces: Pieces
}

/** The lines of a value that are unfolded, from the top down. */
export function treeRows(
  root: Value,
  name: string | undefined,
  { toggled, isRootOpen, pieces }: TreeShape,
): TreeRow[] {
  const rows: TreeRow[] = []

  const addValue = (
    cutValue: Value,
    name: string | undefined,
    path: Path,
    id: string,
    level: number,
    scope: Value,
  ): void => {
    const target = followLink(scope, cutValue)
    const value = withPieces(target, pieces)
    const link = target === cutValue ? undefined : cutValue
    const isOpen = canUnfold(value) ? (toggled.get(id) ?? (level === 1 && isRootOpen)) : undefined
    rows.push({ kind: 'value', id, level, isOpen, name, path, value, link })
    if (!isOpen) return
    // The links in a piece that was loaded later lead to objects in that piece.
    const inner = value === target ? scope : ({ type: 'array', items: [value, scope] } as const)
    if (isContainer(value)) addEntries(value, 0, value.items.length, path, id, level + 1, inner)
    else rows.push({ kind: 'text', id: `${id}#text`, level: level + 1, text: textOf(value) })
    const cut = cutOf(value)
    if (cut) rows.push({ kind: 'cut', id: `${id}#cut`, level: level + 1, cut, text: describeCut(value, cut) })
  }

  const addEntries = (
    container: Container,
    start: number,
    end: number,
    path: Path,
    id: string,
    level: number,
    scope: Value,
  ): void => {
    const size = rangeSize(end - start)
    for (let index = start; index < end; index += size) {
      if (size === 1) {
        const step = stepTo(container, index)
        addValue(
          container.items[index] ?? null,
          previewKey(step.key, step.into),
          [...path, step],
          entryId(id, container, index),
          level,
          scope,
        )
        continue
      }
      const last = Math.min(index + size, end) - 1
      const rangeId = rangeIdOf(id, index, size)
      const isOpen = toggled.get(rangeId) ?? index === 0
      rows.push({ kind: 'range', id: rangeId, level, isOpen, text: `[${index} … ${last}]` })
      if (isOpen) addEntries(container, index, last + 1, path, id, level + 1, scope)
    }
  }

  addValue(root, name, [], '', 1, root)
  return rows
}

/** The id of the row at a path, as far as that exists, and the ids of the rows that must be unfolded to show it. */
export function routeTo(root: Value, path: Path): { id: string; through: string[] } {
  const through: string[] = []
  let id = ''
  let value = root
  for (const step of path) {
    const index = isContainer(value) ? indexOfStep(value, step) : -1
    if (!isContainer(value) || index < 0) break
    through.push(id)
    for (let size = rangeSize(value.items.length); size > 1; size /= RANGE) {
      through.push(rangeIdOf(id, index - (index % size), size))
    }
    id = entryId(id, value, index)
    value = followLink(root, value.items[index] ?? null)
  }
  return { id, through }
}

/** How many of `count` entries go in each row. */
function rangeSize(count: number): number {
  let size = 1
  while (size * RANGE < count) size *= RANGE
  return size
}

function rangeIdOf(parent: string, start: number, size: number): string {
  return `${parent}#${start}+${size}`
}

function entryId(parent: string, container: Container, index: number): string {
  const { key } = stepTo(container, index)
  // Two objects that serve as keys of a Map may read the same, and a FormData may have a key twice.
  const isRepeated = container.name !== undefined && (container.keys?.indexOf(key) ?? index) !== index
  return `${parent}/${typeof key === 'object' || isRepeated ? `@${index}` : JSON.stringify(key)}`
}

export function canUnfold(value: Value): boolean {
  if (isContainer(value)) return value.items.length > 0 || value.cut !== undefined
  if (isLink(value)) return false
  const text = textOf(value)
  return text.length > SHORT_TEXT || text.includes('\n') || cutOf(value) !== undefined
}

function textOf(value: Value): string {
  if (typeof value === 'string') return value
  return isLeaf(value) ? value.text : ''
}

function describeCut(value: Value, { rest }: Cut): string {
  if (isContainer(value)) return `${counted(rest, 'more entry', 'more entries')} cut`
  return `${counted(rest, isLeaf(value) && value.type === 'binary' ? 'more element' : 'more character')} cut`
}
