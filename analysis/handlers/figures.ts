import { formatCount, formatDuration } from '../text/format.ts'
import { RECENT_RUNS } from '../actions/recent-durations.ts'
import { SLOW_MS } from '../problems/problem-finder.ts'
import type { Handler } from '../session/subjects.ts'

/** A number that is known of each handler. A time is `undefined` until it has run. */
export interface Figure {
  readonly hint: string
  readonly of: (handler: Handler) => number | undefined
  readonly format: (figure: number | undefined) => string
}

function counting(hint: string, of: (handler: Handler) => number): Figure {
  return { hint, of, format: (figure = 0) => formatCount(figure) }
}

function timing(hint: string, of: Figure['of']): Figure {
  return {
    hint,
    of: (handler) => (handler.totals.calls > 0 ? of(handler) : undefined),
    format: formatDuration,
  }
}

/** By title. */
export const FIGURES = {
  Priority: counting('Higher runs first', ({ priority }) => priority),
  Calls: counting('Runs since it was registered', ({ totals }) => totals.calls),
  Skips: counting('Dispatches that passed it over', ({ totals }) => totals.skips),
  Errors: counting('Runs that threw or timed out', ({ totals }) => totals.errors),
  p50: timing(`The median of its last ${RECENT_RUNS} runs`, ({ recent }) => recent.percentile(50)),
  p95: timing(`95% of its last ${RECENT_RUNS} runs took no longer`, ({ recent }) => recent.percentile(95)),
  Longest: timing('Its longest run, awaits included', ({ totals }) => totals.longest),
  Total: timing('All its runs together, awaits included', ({ totals }) => totals.total),
}

/** Whether any run has held the page for long. Waiting for a server does not count. */
export function isSlow({ totals }: Handler): boolean {
  return totals.blocked >= SLOW_MS
}
