import { escapeText } from './preview.ts'
import { isLeaf, type Value } from './value.ts'

/** A stretch of text, ready to show, whose middle part is what changed. */
export type MarkedText = readonly [lead: string, changed: string, trail: string]

/** Where two strings, or two buffers, differ. */
export interface TextChange {
  readonly unit: 'character' | 'element'
  /** The position of the first difference, from 0. */
  readonly at: number
  readonly before: MarkedText
  readonly after: MarkedText
}

/** The change between two strings or two buffers, with about `room` characters on each side of it. */
export function findTextChange(before: Value, after: Value, room = 24): TextChange | undefined {
  const [old, next] = [textOf(before), textOf(after)]
  if (!old || old.isBinary !== next?.isBinary) return undefined
  const { isBinary } = old
  const known =
    isLeaf(after) && isLeaf(before) && after.excerpt?.handle === before.cut?.handle && after.excerpt
  const split = (text: string): readonly string[] | string =>
    isBinary ? (text ? text.split(', ') : []) : text
  const [a, b] = [split(known ? known.before : old.text), split(known ? known.after : next.text)]
  const shorter = Math.min(a.length, b.length)
  let head = 0
  while (head < shorter && a[head] === b[head]) head++
  if (head === a.length && head === b.length) return undefined
  let tail = 0
  while (tail < shorter - head && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++
  // The two halves of a surrogate pair stay together.
  if (/^[\ud800-\udbff]$/.test(a[head - 1] ?? '')) head--
  if (tail > 0 && /^[\udc00-\udfff]$/.test(a[a.length - tail] ?? '')) tail--

  const from = known ? known.from : 0
  const context = isBinary ? Math.ceil(room / 6) : room
  const gap = isBinary ? ', ' : ''
  // An accent can be part of its letter or follow it, and both look the same.
  const isSameLook = !isBinary && String(a).normalize() === String(b).normalize()
  const mark = (units: readonly string[] | string, isCut: boolean): MarkedText => {
    const show = (start: number, end: number, isChanged = false): string => {
      const part = units.slice(start, end)
      if (typeof part !== 'string') return part.join(gap)
      return escapeText(part, isChanged ? (isSameLook ? /[^ -~]/gu : /[\p{DI}]/gu) : undefined)
    }
    const start = Math.max(0, head - context)
    const end = Math.min(units.length - tail, head + context * 3)
    const last = end < units.length - tail ? end : Math.min(units.length, end + context)
    return [
      (from + start > 0 ? '…' : '') + show(start, head) + (head > start && end > head ? gap : ''),
      show(head, end, true),
      (last > end && end > start ? gap : '') + show(end, last) + (last < units.length || isCut ? '…' : ''),
    ]
  }
  return {
    unit: isBinary ? 'element' : 'character',
    at: from + head,
    before: mark(a, old.isCut),
    after: mark(b, next.isCut),
  }
}

function textOf(value: Value): { text: string; isBinary: boolean; isCut: boolean } | undefined {
  if (typeof value === 'string') return { text: value, isBinary: false, isCut: false }
  if (!isLeaf(value) || !['string', 'binary', 'url'].includes(value.type)) return undefined
  return { text: value.text, isBinary: value.type === 'binary', isCut: value.cut !== undefined }
}
