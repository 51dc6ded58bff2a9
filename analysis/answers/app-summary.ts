import { STATUSES } from '../filters/row-rules.ts'
import { eventsOf } from '../recordings/event-ids.ts'
import type { OpenedRecording } from '../recordings/open-recording.ts'
import type { Handler } from '../session/model.ts'
import { FIGURES, listHandlers } from './handlers.ts'

interface ActionCount {
  readonly name: string
  count: number
  failed: number
}

export interface AppSummary {
  readonly counts: { readonly actions: number; readonly writes: number; readonly logs: number }
  /** The most frequent first. Those that have a handler and were never dispatched are among them. */
  readonly actions: readonly ActionCount[]
  /** The handlers that have run, the one with the longest run first. */
  readonly slowest: readonly Handler[]
}

export function summarizeApp(recording: OpenedRecording): AppSummary {
  const { subjects, logs } = recording.session
  const counts = { actions: 0, writes: 0, logs: logs.length }
  const actions = new Map<string, ActionCount>()
  const countOf = (name: string): ActionCount => {
    const known = actions.get(name) ?? { name, count: 0, failed: 0 }
    actions.set(name, known)
    return known
  }
  const handlers = new Set(listHandlers(subjects, ''))
  for (const event of eventsOf(recording)) {
    counts[event.kind === 'write' ? 'writes' : 'actions']++
    if (event.kind === 'write') continue
    countOf(event.action).count++
    if (STATUSES.get('Failed')?.(event)) countOf(event.action).failed++
    for (const { handler } of event.turns) if (handler) handlers.add(handler)
  }
  for (const { action } of handlers) countOf(action)
  return {
    counts,
    actions: [...actions.values()].sort((a, b) => b.count - a.count),
    slowest: [...handlers]
      .filter((handler) => FIGURES.Longest.of(handler) !== undefined)
      .sort((a, b) => b.totals.longest - a.totals.longest),
  }
}
