import { elementsOf, joinElements } from './read-binary.ts'
import { lineageOf, sizeOfTypedArray } from './reflect.ts'
import type { Excerpt } from './value.ts'

/** How many characters or elements an excerpt has before the first difference, and from it on. */
const LEAD = { string: 40, binary: 4 }
const LENGTH = { string: 200, binary: 16 }

/** The first difference between two strings or two buffers, unless there is none, or it comes before `cutAt`. */
export function excerptAfterCut(
  before: unknown,
  after: unknown,
  cutAt: number,
): Omit<Excerpt, 'handle'> | undefined {
  const [old, next] = [sequenceOf(before), sequenceOf(after)]
  if (!old || !next) return undefined
  const shorter = Math.min(old.length, next.length)
  let at = 0
  while (at < shorter && Object.is(old.elements[at], next.elements[at])) at++
  if (at < cutAt || (at === old.length && at === next.length)) return undefined

  const kind = typeof after === 'string' ? 'string' : 'binary'
  const from = Math.max(0, at - LEAD[kind])
  const textOf = ({ elements, length }: Sequence): string => {
    const count = Math.min(length, at + LENGTH[kind]) - from
    const part = Array.from({ length: count }, (_, index) => elements[from + index])
    return kind === 'string' ? part.join('') : joinElements(part)
  }
  return { from, before: textOf(old), after: textOf(next) }
}

interface Sequence {
  readonly elements: ArrayLike<unknown>
  readonly length: number
}

function sequenceOf(source: unknown): Sequence | undefined {
  if (typeof source === 'string') return { elements: source, length: source.length }
  const view =
    typeof source === 'object' && source !== null ? elementsOf(source, lineageOf(source)) : undefined
  return view && { elements: view as ArrayLike<unknown>, length: sizeOfTypedArray(view, 'length') }
}
