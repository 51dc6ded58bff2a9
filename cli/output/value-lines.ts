import { preview } from '../../bridge/values/preview.ts'
import { printLiteral } from '../../bridge/values/print-literal.ts'
import { isContainer, isLeaf, type Value } from '../../bridge/values/value.ts'
import type { Line } from './print.ts'

interface Limits {
  readonly depth: number
  /** How many entries of a long list or object are kept. */
  readonly entries: number
  readonly characters: number
}

export const NO_LIMITS: Limits = { depth: Infinity, entries: Infinity, characters: Infinity }

/** A container with no more entries than this is not a long one. */
const SHORT = 20

/** A value with less in it. It is the same object if nothing had to go. */
export function shorten(value: Value, limits: Limits): Value {
  const { depth, entries, characters } = limits
  if (!isContainer(value)) {
    const text = isLeaf(value) ? value.text : value
    if (typeof text !== 'string' || text.length <= characters) return value
    if (isLeaf(value) && value.type !== 'string') return { type: 'handle', text: preview(value, characters) }
    const rest = text.length - characters + ((isLeaf(value) && value.cut?.rest) || 0)
    return { type: 'string', text: text.slice(0, characters), cut: { at: characters, rest, handle: 0 } }
  }
  if (value.items.length === 0) return value
  if (depth === 0) return { type: 'handle', text: preview(value, 60) }
  const kept = value.items.length > SHORT ? value.items.slice(0, entries) : value.items
  const items = kept.map((item) => shorten(item, { ...limits, depth: depth - 1 }))
  const dropped = value.items.length - items.length
  if (dropped === 0) return items.every((item, index) => item === kept[index]) ? value : { ...value, items }
  return { ...value, items, cut: { at: items.length, rest: dropped + (value.cut?.rest ?? 0), handle: 0 } }
}

/** A value after a label, with as much of it as fits in `room` lines. A `depth` that is given is kept to. */
export function valueLines(
  label: string,
  value: Value,
  room: number,
  depth?: number,
): { lines: Line[]; isShortened: boolean } {
  const characters = room === Infinity ? Infinity : isContainer(value) ? 200 : 700
  const tries = (depth === undefined ? [Infinity, 5, 4, 3, 2, 1, 0] : [depth]).flatMap((level) =>
    [room === Infinity ? room : room * 10, room - 3, 10, 3]
      .filter((entries) => entries > 0)
      .map((entries) => ({ depth: level, entries, characters })),
  )
  let shown = value
  let texts: string[] = []
  for (const limits of tries) {
    shown = shorten(value, limits)
    texts = printLiteral(escapeBreaks(shown)).split('\n')
    if (texts.length <= room) break
  }
  return {
    lines: texts.map((text, index) => (index === 0 ? [label, text] : [text])),
    isShortened: shown !== value,
  }
}

/** A literal quotes its strings, but not the names of classes or the text of a function: they must not start a line. */
function escapeBreaks(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value
  const escape = (text: string): string => text.replaceAll('\n', String.raw`\n`)
  const name = value.name === undefined ? undefined : { name: escape(value.name) }
  if (isLeaf(value)) return value.cut ? value : { ...value, ...name, text: escape(value.text) }
  const keys = value.keys && { keys: value.keys.map(escapeBreaks) }
  return { ...value, ...name, ...keys, items: value.items.map(escapeBreaks) }
}
