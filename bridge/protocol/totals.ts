import * as v from 'valibot'
import { count, milliseconds } from './fields.ts'

/** What a handler has done since it was registered. */
export const totalsSchema = v.object({
  calls: count,
  errors: count,
  skips: count,
  total: milliseconds,
  longest: milliseconds,
  /** The longest that one run held the page. */
  blocked: milliseconds,
})

/** A handler's counts and times. */
export type Totals = v.InferOutput<typeof totalsSchema>

/** Those of a new handler. */
export const NO_TOTALS: Totals = { calls: 0, errors: 0, skips: 0, total: 0, longest: 0, blocked: 0 }

/** Both ends add up with these two, so that the totals in a snapshot match those of a panel that saw it all. */
export function withRun(
  totals: Totals,
  { status, duration, blocked }: { status: string; duration: number; blocked: number },
): Totals {
  return {
    calls: totals.calls + 1,
    errors: totals.errors + (status === 'error' || status === 'timeout' ? 1 : 0),
    skips: totals.skips,
    total: totals.total + duration,
    longest: Math.max(totals.longest, duration),
    blocked: Math.max(totals.blocked, blocked),
  }
}

/** The totals after one more skip. */
export function withSkip(totals: Totals): Totals {
  return { ...totals, skips: totals.skips + 1 }
}

/** The totals after a run has held the page for this long, after an `await`. */
export function withBlocked(totals: Totals, duration: number): Totals {
  return { ...totals, blocked: Math.max(totals.blocked, duration) }
}
