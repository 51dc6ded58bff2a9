import { createContext, type ReactNode, useMemo, useState, useSyncExternalStore } from 'react'
import { attach, detach, subjectOf } from '../../observer/hub.ts'
import type { Subject } from '../../observer/subjects.ts'
import { useCommitEffect } from '../../react/effects.ts'
import { useProvided } from '../../react/providers.tsx'
import { LogLevel } from '../log-level.ts'
import { createOwnedLogMonitor } from '../log-monitor.ts'
import type { LogEntry, LogMonitorApi, LogMonitorOptions } from '../log-monitor.ts'

/** The monitor's options are read when the Provider mounts. */
export interface LogMonitorProviderProps extends LogMonitorOptions {
  readonly children?: ReactNode
}

const Context = /* @__PURE__ */ createContext<LogMonitorApi | null>(null)

/** Gives the components below it a log monitor of their own. */
export function LogMonitorProvider({ children, ...options }: LogMonitorProviderProps): ReactNode {
  const [monitor] = useState(() => createOwnedLogMonitor(options))
  if (process.env.NODE_ENV !== 'production') {
    // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
    useCommitEffect(() => {
      const subject = subjectOf(monitor) as Subject
      attach(subject)
      return () => detach(subject)
    }, [monitor])
  }
  return <Context.Provider value={monitor}>{children}</Context.Provider>
}

/** The nearest monitor. It keeps its identity, and logging through it does not render the caller again. */
export function useLogMonitor(): LogMonitorApi {
  return useProvided(Context, 'useLogMonitor', 'LogMonitor')
}

/** The nearest monitor's entries, oldest first. The component renders again when they change. */
export function useLogs(): readonly LogEntry[] {
  const { subscribe, getLogs } = useProvided(Context, 'useLogs', 'LogMonitor')
  return useSyncExternalStore(subscribe, getLogs, getLogs)
}

/** A logger for the nearest monitor. It keeps its identity, so it is safe in a dependency array. */
export function useActionLogger(): ActionLogger {
  const monitor = useProvided(Context, 'useActionLogger', 'LogMonitor')
  return useMemo(() => createActionLogger(monitor), [monitor])
}

/** Short ways to write the three usual kinds of entry. */
export interface ActionLogger {
  /** An `INFO` entry whose message is the action's name and whose details are its payload. */
  readonly logAction: (type: string, payload?: unknown) => void
  /** An `ERROR` entry whose details are the error. */
  readonly logError: (message: string, error?: unknown) => void
  /** An `INFO` entry about the app itself. */
  readonly logSystem: (message: string) => void
}

function createActionLogger({ addLog }: LogMonitorApi): ActionLogger {
  return {
    logAction: (message, details) => addLog({ level: LogLevel.INFO, type: 'action', message, details }),
    logError: (message, details) => addLog({ level: LogLevel.ERROR, type: 'error', message, details }),
    logSystem: (message) => addLog({ level: LogLevel.INFO, type: 'system', message }),
  }
}
