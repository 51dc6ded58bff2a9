import { LogLevel } from './log-level.ts'
import type { LogMonitorApi } from './log-monitor.ts'

/** Short ways to write the three usual kinds of entry. */
export interface ActionLogger {
  /** An `INFO` entry whose message is the action's name and whose details are its payload. */
  readonly logAction: (type: string, payload?: unknown) => void
  /** An `ERROR` entry whose details are the error. */
  readonly logError: (message: string, error?: unknown) => void
  /** An `INFO` entry about the app itself. */
  readonly logSystem: (message: string) => void
}

/** Creates the logger that writes to a monitor. */
export function createActionLogger({ addLog }: LogMonitorApi): ActionLogger {
  return {
    logAction: (message, details) => addLog({ level: LogLevel.INFO, type: 'action', message, details }),
    logError: (message, details) => addLog({ level: LogLevel.ERROR, type: 'error', message, details }),
    logSystem: (message) => addLog({ level: LogLevel.INFO, type: 'system', message }),
  }
}
