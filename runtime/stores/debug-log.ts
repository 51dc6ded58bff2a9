import { LogLevel } from '../log/log-level.ts'
import { observer } from '../observer/hub.ts'
import type { LogSubject, StoreSubject } from '../observer/subjects.ts'

export interface DebugLog extends LogSubject {
  write(event: string, value: unknown): void
}

/** Sends each line to the console and the observer. It keeps none, as they would hold old values alive. */
export function createDebugLog(label: string, { name, description, tags, version }: StoreSubject): DebugLog {
  const log: DebugLog = {
    kind: 'log',
    name,
    entries: () => [],
    write(event, value) {
      const message = `${label} ${event}`
      const details = { value, description, tags, version }
      console.log('%s', message, details)
      const timestamp = Date.now()
      observer?.logged(log, { timestamp, level: LogLevel.DEBUG, type: 'system', message, details })
    },
  }
  return log
}
