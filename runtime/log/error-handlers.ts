import { isError } from '../realms.ts'
import { LogLevel } from './log-level.ts'
import { createLogMonitor, type LogMonitorApi } from './log-monitor.ts'
import { toText } from './summarize.ts'

/** A repeat that comes within this many milliseconds of the one before is folded into it. */
const FOLD_WINDOW = 5000
const MAX_DISTINCT = 100

type ErrorSource = 'store' | 'action' | 'ref'
type ErrorHandler = (message: string, context?: unknown, error?: unknown) => void

/** One distinct error and its repeats. */
export interface HandledError {
  readonly source: ErrorSource
  readonly message: string
  readonly count: number
  /** On the `Date.now()` clock. */
  readonly lastSeen: number
}

/** What `ErrorHandlers` has counted. */
export interface ErrorStatistics {
  readonly total: number
  readonly bySource: Readonly<Record<ErrorSource, number>>
  /** The latest 100 distinct errors, the most recent last. */
  readonly errors: HandledError[]
}

const distinct = /* @__PURE__ */ new Map<
  string,
  { readonly summary: HandledError; readonly repeats: number }
>()
let bySource = { store: 0, action: 0, ref: 0 }
let log: LogMonitorApi | undefined

/** One place to send the errors that an app catches. Each is counted, and logged unless it is a repeat. */
export const ErrorHandlers: Readonly<Record<ErrorSource, ErrorHandler>> & {
  readonly getStatistics: () => ErrorStatistics
  /** Forgets all counts, so the next error is logged whatever came before. */
  readonly clear: () => void
} = {
  store: (message, context, error) => handle('store', message, context, error),
  action: (message, context, error) => handle('action', message, context, error),
  ref: (message, context, error) => handle('ref', message, context, error),
  getStatistics: () => ({
    total: bySource.store + bySource.action + bySource.ref,
    bySource: { ...bySource },
    errors: Array.from(distinct.values(), ({ summary }) => summary),
  }),
  clear() {
    distinct.clear()
    bySource = { store: 0, action: 0, ref: 0 }
    log?.clearLogs()
  },
}

function handle(source: ErrorSource, given: unknown, context: unknown, error: unknown): void {
  const message = toText(given)
  if (given !== message) error ??= given
  const cause: unknown = isError(error) ? Object.getOwnPropertyDescriptor(error, 'message')?.value : error
  const key = JSON.stringify([source, message, typeof cause === 'string' && cause])
  const before = distinct.get(key)
  const lastSeen = Date.now()
  const repeats = before && lastSeen - before.summary.lastSeen < FOLD_WINDOW ? before.repeats + 1 : 1

  bySource[source]++
  // A Map keeps the order of insertion, so its first key is then the one seen longest ago.
  distinct.delete(key)
  distinct.set(key, {
    summary: { source, message, count: (before?.summary.count ?? 0) + 1, lastSeen },
    repeats,
  })
  if (distinct.size > MAX_DISTINCT) distinct.delete(distinct.keys().next().value as string)

  if (!Number.isInteger(Math.log10(repeats))) return
  const line = `${source}: ${message}${repeats > 1 ? ` (${repeats} times)` : ''}`
  const details = { context, error }
  console.error('[actionscope]', line, details)
  if (process.env.NODE_ENV !== 'production') {
    log ??= createLogMonitor({ name: 'ErrorHandlers', maxLogs: MAX_DISTINCT })
    log.addLog({ level: LogLevel.ERROR, type: 'error', message: line, details })
  }
}
