/** What was typed in a filter field, ready for use. */
export interface TextFilter {
  /** Whether a row with these texts passes. Absent when nothing is filtered. */
  readonly passes?: (...texts: string[]) => boolean
  /** What is wrong with a regular expression. */
  readonly mistake?: string
}

/** Reads a part of the text, or a `/regular expression/`, in any case. A leading `-` leaves out what matches. */
export function readTextFilter(typed: string): TextFilter {
  const text = typed.trim()
  const isNegated = text.startsWith('-')
  const term = isNegated ? text.slice(1) : text
  if (term === '') return {}
  const [, source, flags = ''] = /^\/(.+)\/([imsu]*)$/.exec(term) ?? []
  try {
    const pattern =
      source === undefined
        ? new RegExp(term.replaceAll(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'i')
        : new RegExp(source, flags.includes('i') ? flags : `${flags}i`)
    return { passes: (...texts) => texts.some((each) => pattern.test(each)) !== isNegated }
  } catch (error) {
    const reason = String(error).split(': ').at(-1)?.toLowerCase()
    return { mistake: `${term} is not a valid regular expression (${reason}), so it filters nothing.` }
  }
}
