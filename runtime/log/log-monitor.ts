import { ListenerList } from '../listener-list.ts'
import { attach, observer } from '../observer/hub.ts'
import type { LogSubject, Subject } from '../observer/subjects.ts'
import { LogLevel } from './log-level.ts'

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
  readonly addLog: (entry: Omit<LogEntry, 'id' | 'timestamp'>) => void
  readonly clearLogs: () => void
  /** Later entries below this level are not recorded. Those already there stay. */
  readonly setLogLevel: (level: LogLevel) => void
  /** Oldest first. The same array until the next change. */
  readonly getLogs: () => readonly LogEntry[]
  /** The listener runs after the entries change. Returns a function that removes it. */
  readonly subscribe: (listener: () => void) => () => void
}

/** Creates a log monitor for use without React. */
export function createLogMonitor(options?: LogMonitorOptions): LogMonitorApi {
  const { monitor, subjects } = createOwnedLogMonitor(options)
  if (process.env.NODE_ENV !== 'production') subjects.forEach(attach)
  return monitor
}

/** Creates a log monitor that no observer sees until its owner attaches the subjects. */
export function createOwnedLogMonitor({
  name = 'LogMonitor',
  maxLogs = 1000,
  initialLogLevel = LogLevel.TRACE,
}: LogMonitorOptions = {}): { monitor: LogMonitorApi; subjects: readonly Subject[] } {
  const label = `Log "${name}"`
  if (process.env.NODE_ENV !== 'production' && (!Number.isInteger(maxLogs) || maxLogs < 1)) {
    throw new RangeError(`${label}: maxLogs must be a whole number above 0, not ${maxLogs}.`)
  }
  const listeners = new ListenerList(label)
  let threshold = checked(initialLogLevel, LogLevel.NONE)
  let ring: LogEntry[] = []
  let oldest = 0
  let lastId = 0
  let ordered: readonly LogEntry[] | undefined
  let subject: LogSubject

  function checked(level: LogLevel, highest: LogLevel): LogLevel {
    if (
      process.env.NODE_ENV !== 'production' &&
      !(Number.isInteger(level) && level >= LogLevel.TRACE && level <= highest)
    ) {
      throw new RangeError(`${label}: the level must be a LogLevel from 0 to ${highest}, not ${level}.`)
    }
    return level
  }

  const monitor: LogMonitorApi = {
    addLog({ level, type, message, details }) {
      if (process.env.NODE_ENV !== 'production' && typeof message !== 'string')
        throw new TypeError(`${label}: a message must be a string.`)
      if (checked(level, LogLevel.CRITICAL) < threshold) return
      const line = { id: `log-${++lastId}`, timestamp: Date.now(), level, type, message }
      const entry: LogEntry = details === undefined ? line : { ...line, details }
      if (ring.length < maxLogs) {
        ring.push(entry)
      } else {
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
      threshold = checked(level, LogLevel.NONE)
    },
    getLogs: () => (ordered ??= ring.slice(oldest).concat(ring.slice(0, oldest))),
    subscribe: listeners.subscribe,
  }

  const subjects: Subject[] = []
  if (process.env.NODE_ENV !== 'production')
    subjects.push((subject = { kind: 'log', name, entries: monitor.getLogs }))
  return { monitor, subjects }
}
