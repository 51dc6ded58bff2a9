import { isContainer, isLeaf, type Value } from '../../bridge/values/value.ts'

export interface TextFilter {
  /** Whether a row with these texts or values passes. Absent when nothing is filtered. */
  readonly passes?: (...values: (Value | undefined)[]) => boolean
  /** What is wrong with a regular expression. */
  readonly mistake?: string
}

/** Reads a pattern, which is looked for in every key and value at any depth. A leading `-` leaves out what matches. */
export function readTextFilter(typed: string): TextFilter {
  const text = typed.trim()
  const isNegated = text.startsWith('-')
  const term = isNegated ? text.slice(1) : text
  if (term === '') return {}
  const pattern = readPattern(term)
  if (typeof pattern === 'string') return { mistake: `${pattern}, so it filters nothing.` }
  const contains = (value: Value | undefined): boolean => {
    if (isContainer(value)) return value.items.some(contains) || (value.keys?.some(contains) ?? false)
    return value !== undefined && pattern.test(isLeaf(value) ? value.text : String(value))
  }
  return { passes: (...values) => values.some(contains) !== isNegated }
}

/** Reads plain text, `"text in quotes"` or a `/regular expression/`, in any case. Gives a string if it is not valid. */
export function readPattern(term: string): RegExp | string {
  const [, source, flags = ''] = /^\/(.+)\/([gimsu]*)$/.exec(term) ?? []
  const quoted = /^["'`“‘](.+)["'`”’]$/.exec(term)?.[1]
  try {
    if (source === undefined) return new RegExp(escapeText(quoted ?? term), 'i')
    return new RegExp(source, `${flags.replaceAll(/[gi]/g, '')}i`)
  } catch (error) {
    const reason = String(error).split(': ').at(-1)?.toLowerCase()
    return `${term} is not a valid regular expression (${reason})`
  }
}

function escapeText(text: string): string {
  return text.replaceAll(/[$()*+.?[\\\]^{|}]/g, '\\$&')
}
