import { createContext, type ReactNode, useMemo, useState, useSyncExternalStore } from 'react'
import { useAttached } from '../../react/use-attached.ts'
import { useProvided } from '../../react/use-provided.ts'
import { type ActionLogger, createActionLogger } from '../action-logger.ts'
import {
  createOwnedLogMonitor,
  type LogEntry,
  type LogMonitorApi,
  type LogMonitorOptions,
} from '../log-monitor.ts'

/** The monitor's options are read when the Provider mounts. */
export interface LogMonitorProviderProps extends LogMonitorOptions {
  readonly children?: ReactNode
}

const Context = /* @__PURE__ */ createContext<LogMonitorApi | null>(null)

/** Gives the components below it a log monitor of their own. */
export function LogMonitorProvider({ children, ...options }: LogMonitorProviderProps): ReactNode {
  const [{ monitor, subjects }] = useState(() => createOwnedLogMonitor(options))
  useAttached(subjects)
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
