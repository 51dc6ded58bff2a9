import { preview } from '../../bridge/values/preview.ts'
import { isLeaf, type Value } from '../../bridge/values/value.ts'
import { failedRuns } from '../answers/verdicts.ts'
import type { ActionRow, Dispatch, LogEntry, Run } from '../session/model.ts'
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
  readonly range: TimeRange | undefined
}

/** Which dispatches a filter lets through, each nested under the one whose handler made it. */
export function actionRule({ text, status, context, hidden, range }: ActionFilter): RowRule<ActionRow> {
  const { passes } = readTextFilter(text)
  const hasStatus = STATUSES.get(status)
  const matches = (row: ActionRow): boolean => {
    if (range && (row.time < range.from || row.time >= range.to)) return false
    if (row.kind !== 'dispatch') return true
    return (
      !hidden.includes(row.action) &&
      (context === '' || row.register.name === context) &&
      (hasStatus?.(row) ?? true) &&
      (passes?.(row.action, ...payloadTexts(row)) ?? true)
    )
  }
  return hasStatus
    ? { matches, mayChange: isInFlight }
    : { matches, parentOf: (row) => parentRunOf(row)?.dispatch }
}

/** The handler run that made a dispatch, where that is known and not a guess. */
export function parentRunOf({ cause }: ActionRow): Run | undefined {
  return cause?.how === 'inferred' ? undefined : cause?.runs[0]
}

export function payloadLine({ payload }: Dispatch): string {
  return isLeaf(payload) && payload.type === 'undefined' ? '' : preview(payload, 120)
}

/** A dispatch with no payload must not match "undefined". */
function payloadTexts(dispatch: Dispatch): Value[] {
  const line = payloadLine(dispatch)
  return line === '' ? [] : [line, dispatch.payload]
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
