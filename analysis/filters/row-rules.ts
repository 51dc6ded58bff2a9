import { preview } from '../../bridge/values/preview.ts'
import type { Value } from '../../bridge/values/value.ts'
import { isUndefined, payloadLine } from '../answers/payload-line.ts'
import { summarize } from '../answers/stores.ts'
import { dispatchVerdict, failedRuns } from '../answers/verdicts.ts'
import type { ProblemList } from '../problems/problem-list.ts'
import { effectsOf, parentRunOf } from '../session/action-log.ts'
import type { ActionRow, Dispatch, LogEntry, Run, Write } from '../session/model.ts'
import type { RowRule } from './shown-rows.ts'
import { readTextFilter } from './text-filter.ts'

/** The choices of the status filter. */
export const STATUSES = new Map<string, (dispatch: Dispatch) => boolean>([
  ['Failed', (dispatch) => dispatch.status === 'error' || failedRuns(dispatch).length > 0],
  ['Aborted', ({ status }) => status === 'aborted'],
  ['No handler', ({ status, turns, isPartial }) => status === 'ok' && turns.length === 0 && !isPartial],
  [
    'Skipped',
    ({ status, turns }) =>
      status === 'dropped' || (status === 'ok' && turns.some(({ kind }) => kind === 'skip')),
  ],
  ['Running', ({ status }) => status === 'pending'],
  [
    'OK',
    (dispatch) =>
      dispatch.status === 'ok' &&
      dispatch.turns.some(({ kind }) => kind === 'run') &&
      failedRuns(dispatch).length === 0,
  ],
])

/** It includes `from`, but not `to`. */
export interface TimeRange {
  readonly from: number
  readonly to: number
}

/** An empty text stands for any. */
export interface ActionFilter {
  readonly text: string
  readonly status: string
  readonly context: string
  readonly hidden: readonly string[]
  readonly hidesWrites: boolean
  readonly hiddenStores: readonly string[]
  readonly range: TimeRange | undefined
}

/**
 * Which rows a filter lets through, each dispatch nested under the one whose handler made it. A library's housekeeping
 * shows only when it is searched for.
 */
export function actionRule(filter: ActionFilter, problems: ProblemList): RowRule<ActionRow> {
  const { text, status, context, hidden, hidesWrites, hiddenStores, range } = filter
  const { passes } = readTextFilter(text)
  const hasStatus = STATUSES.get(status)
  const matches = (row: ActionRow): boolean => {
    if (range && (row.time < range.from || row.time >= range.to)) return false
    if (row.kind === 'write') {
      return (
        !hidesWrites &&
        !hiddenStores.includes(row.store.name) &&
        (context === '' || row.store.facts.context === context) &&
        (!hasStatus || (status === 'Failed' && row.outcome === 'rejected')) &&
        (passes?.(row.store.name, ...changeTexts(row)) ?? true)
      )
    }
    if (row.kind !== 'dispatch') return true
    return (
      !hidden.includes(row.action) &&
      (!row.isHousekeeping || text !== '') &&
      (context === '' || row.register.name === context) &&
      (hasStatus?.(row) ?? true) &&
      (passes?.(row.action, ...payloadTexts(row)) ?? true)
    )
  }
  return hasStatus
    ? { matches, mayChange: isInFlight }
    : {
        matches,
        parentOf: (row) => parentRunOf(row)?.dispatch,
        polls: {
          sourceOf,
          timeOf: ({ time }) => time,
          outcomeOf: (row) => outcomeOf(row, problems),
          endsPolls: ({ kind }) => kind === 'reload',
        },
      }
}

/** What a user does is never a poll, however steady. */
function sourceOf(row: ActionRow): string | undefined {
  if (row.input) return undefined
  if (row.kind === 'write') return row.isEdit ? undefined : `${row.store.id} ${row.stack?.id}`
  return row.kind === 'dispatch' && row.trigger === undefined
    ? `${row.register.id} ${row.stack?.id} ${row.action}`
    : undefined
}

function outcomeOf(row: ActionRow, problems: ProblemList): string | undefined {
  const problemsOf = (event: ActionRow): string[] => problems.of(event).map(({ signature }) => signature)
  if (row.kind !== 'dispatch') return problemsOf(row).join()
  const nested = effectsOf(row).filter((effect) => effect.kind === 'dispatch')
  if ([row, ...nested].some(({ status }) => status === 'pending')) return undefined
  return [dispatchVerdict(row).text, ...[row, ...nested].flatMap(problemsOf)].join()
}

function changeTexts({ changes }: Write): Value[] {
  return [summarize(changes), ...changes.flatMap((change) => ('after' in change ? [change.after] : []))]
}

/** A dispatch with no payload must not match "undefined". */
function payloadTexts(dispatch: Dispatch): Value[] {
  const line = payloadLine(dispatch)
  return [...(line === '' ? [] : [line]), ...(isUndefined(dispatch.payload) ? [] : [dispatch.payload])]
}

function isInFlight(row: ActionRow): boolean {
  if (row.kind !== 'dispatch') return false
  const isOpen = ({ status }: Dispatch | Run): boolean => status === 'pending' || status === 'unknown'
  return isOpen(row) || row.turns.some((turn) => turn.kind === 'run' && isOpen(turn))
}

/** Lets through the entries of at least this level. An empty `type` or `text` stands for any. */
export function logRule(level: number, type: string, text: string): RowRule<LogEntry> {
  const { passes } = readTextFilter(text)
  return {
    matches: (entry) =>
      entry.level >= level &&
      (type === '' || entry.type === type) &&
      (passes?.(entry.message, detailsLine(entry), entry.details) ?? true),
  }
}

export function detailsLine({ details }: LogEntry): string {
  return details === undefined ? '' : preview(details, 120)
}
