export { assertStoreValue, createStore, type Store, type StoreSnapshot } from './stores/store.ts'
export type { ComparisonOptions, ComparisonStrategy, StoreOptions } from './stores/store-options.ts'
export type { StoreUpdater } from './stores/draft.ts'
export { deepEqual, defaultEqualityFn, shallowEqual } from './stores/equality.ts'
export * from './log/error-handlers.ts'
export * from './log/event-bus.ts'
export { LogLevel } from './log/log-level.ts'
export {
  createLogMonitor,
  type LogEntry,
  type LogMonitorApi,
  type LogMonitorOptions,
} from './log/log-monitor.ts'
export * from './actions/action-register.ts'
export * from './actions/handlers/handler.ts'
export type { DispatchOptions, ExecutionOptions, HandlerFilter } from './actions/dispatch/dispatch-options.ts'
export type { ActionRegisterConfig, ExecutionMode, RegistryOptions } from './actions/register-config.ts'
export type {
  ExecutionListener,
  ExecutionResult,
  HandlerError,
  HandlerExecution,
  PipelineResult,
} from './actions/dispatch/report.ts'
export type { HandlerConfig } from './actions/handlers/handler-config.ts'
export type { CustomMetric, HandlerMetrics, MetricsOptions } from './actions/handlers/handler-meter.ts'
export type { ActionPayloadMap, UntypedActions } from './actions/action-names.ts'
export * from './actions/react-dev-utils.ts'
export type { HandlerInfo } from './actions/handlers/registration.ts'
export type { ResultOptions } from './actions/dispatch/result-strategy.ts'
export type { ActionMetrics, ActionStats, ExecutionStats, RegistryStatistics } from './actions/statistics.ts'
