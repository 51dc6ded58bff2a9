import { preview } from '../../bridge/values/preview.ts'
import type { LogEntry } from '../session/model.ts'
import type { RowRule } from './shown-rows.ts'
import { readTextFilter } from './text-filter.ts'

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
