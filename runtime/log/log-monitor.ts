import { checkCount, checkOptions, refuse, unchecked } from '../checks.ts'
import { warnOnce } from '../errors.ts'
import { ListenerList } from '../listener-list.ts'
import { attach, observer, setSubject, subjectOf } from '../observer/hub.ts'
import type { LogSubject, Subject } from '../observer/subjects.ts'
import { LogLevel } from './log-level.ts'
import { toText } from './summarize.ts'

/** One line of a log. */
export interface LogEntry {
  /** Unique within its monitor. */
  readonly id: string
  /** On the `Date.now()` clock. */
  readonly timestamp: number
  readonly level: LogLevel
  readonly type: 'action' | 'system' | 'error' | 'middleware'
  readonly message: string
  /** Kept as it is: never copied, walked or serialised. */
  readonly details?: unknown
}

/** How a log monitor starts. */
export interface LogMonitorOptions {
  /** Names it in the panel and in errors. */
  readonly name?: string | undefined
  /** How many entries it keeps before it drops the oldest; 1000 by default. */
  readonly maxLogs?: number | undefined
  /** Entries below this level are not recorded; `TRACE` by default. */
  readonly initialLogLevel?: LogLevel | undefined
}

/** A bounded log. The functions work detached from it. */
export interface LogMonitorApi {
  /** Takes a bad entry too, so that logging cannot break the app: a message that is no string becomes text. */
  readonly addLog: (entry: Omit<LogEntry, 'id' | 'timestamp'>) => void
  readonly clearLogs: () => void
  /** Later entries below this level are not recorded. Those already there stay. */
  readonly setLogLevel: (level: LogLevel) => void
  /**
   * Oldest first. The same array until the next change. To render them, use `useLogs`: the React Compiler caches
   * this call.
   */
  readonly getLogs: () => readonly LogEntry[]
  /** The listener runs after the entries change. Returns a function that removes it. */
  readonly subscribe: (listener: () => void) => () => void
}

/** Creates a log monitor for use without React. */
export function createLogMonitor(options?: LogMonitorOptions): LogMonitorApi {
  const monitor = createOwnedLogMonitor(options)
  if (process.env.NODE_ENV !== 'production') attach(subjectOf(monitor) as Subject)
  return monitor
}

/** Creates a log monitor that no observer sees until its owner attaches its subject. */
export function createOwnedLogMonitor(options: LogMonitorOptions = {}): LogMonitorApi {
  const { name = 'LogMonitor', maxLogs = 1000, initialLogLevel = LogLevel.TRACE } = options
  const label = `Log "${name}"`
  if (process.env.NODE_ENV !== 'production') {
    checkOptions<LogMonitorOptions>(label, 'the options', options, {
      maxLogs: checkCount(1),
      initialLogLevel: checkThreshold,
      ...unchecked('name'),
    })
  }
  const listeners = new ListenerList(label)
  let threshold = initialLogLevel
  let ring: LogEntry[] = []
  let oldest = 0
  let lastId = 0
  let ordered: readonly LogEntry[] | undefined
  let subject: LogSubject

  const monitor: LogMonitorApi = {
    addLog(given) {
      let { level, type, message, details } = { ...given }
      if (!isEntryLevel(level)) {
        if (process.env.NODE_ENV !== 'production')
          warnOnce(monitor, `${label}: "${toText(level)}" is no LogLevel of an entry, so INFO is used.`)
        level = LogLevel.INFO
      }
      if (level < threshold) return
      if (typeof message !== 'string' && details === undefined) details = message
      const line = {
        id: `log-${++lastId}`,
        timestamp: Date.now(),
        level,
        type: toText(type ?? 'system') as LogEntry['type'],
        message: toText(message),
      }
      const entry: LogEntry = details === undefined ? line : { ...line, details }
      if (ring.length < maxLogs) ring.push(entry)
      else {
        ring[oldest] = entry
        oldest = (oldest + 1) % maxLogs
      }
      ordered = undefined
      if (process.env.NODE_ENV !== 'production') observer?.logged(subject, entry)
      listeners.notify()
    },
    clearLogs() {
      if (ring.length === 0) return
      ring = []
      oldest = 0
      ordered = undefined
      listeners.notify()
    },
    setLogLevel(level) {
      if (process.env.NODE_ENV !== 'production') checkThreshold(label, 'the level', level)
      threshold = level
    },
    getLogs: () => (ordered ??= ring.slice(oldest).concat(ring.slice(0, oldest))),
    subscribe: listeners.subscribe,
  }

  if (process.env.NODE_ENV !== 'production')
    setSubject(monitor, (subject = { kind: 'log', name, entries: monitor.getLogs }))
  return monitor
}

function isEntryLevel(level: LogLevel): boolean {
  return Number.isInteger(level) && level >= 0 && level < LogLevel.NONE
}

function checkThreshold(where: string, what: string, level: unknown): void {
  if (level !== LogLevel.NONE && !isEntryLevel(level as LogLevel)) refuse(where, what, 'a LogLevel', level)
}
