export { LogLevel } from './log/log-level.ts'
export {
  createLogMonitor,
  type LogEntry,
  type LogMonitorApi,
  type LogMonitorOptions,
} from './log/log-monitor.ts'
export type { ComparisonOptions, ComparisonStrategy } from './stores/comparison.ts'
export type { StoreUpdater } from './stores/draft.ts'
export { deepEqual, defaultEqualityFn, shallowEqual } from './stores/equality.ts'
export { createStore, type Store, type StoreOptions, type StoreSnapshot } from './stores/store.ts'
