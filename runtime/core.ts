export { ActionRegister, type RegistryDump, type RegistryInfo } from './actions/action-register.ts'
export type {
  ActionHandler,
  HandlerErrorContext,
  HandlerErrorListener,
  PipelineController,
} from './actions/handlers/handler.ts'
export type { DispatchOptions, ExecutionOptions } from './actions/dispatch/dispatch-options.ts'
export type { ActionRegisterConfig, ExecutionMode, RegistryOptions } from './actions/register-config.ts'
export type {
  ExecutionListener,
  ExecutionResult,
  HandlerError,
  HandlerExecution,
  PipelineResult,
} from './actions/dispatch/report.ts'
export type { HandlerConfig } from './actions/handlers/handler-config.ts'
export type { HandlerFilter } from './actions/handlers/handler-filter.ts'
export type { CustomMetric, HandlerMetrics, MetricsOptions } from './actions/handlers/handler-meter.ts'
export type { ActionPayloadMap, UntypedActions } from './actions/action-names.ts'
export { ReactDevUtils } from './actions/react-dev-utils.ts'
export type { HandlerInfo } from './actions/handlers/registration.ts'
export type { ResultOptions } from './actions/dispatch/result-strategy.ts'
export type { ActionMetrics, ActionStats, ExecutionStats, RegistryStatistics } from './actions/statistics.ts'
export { ErrorHandlers, type ErrorStatistics, type HandledError } from './log/error-handlers.ts'
export { EventBus, type EventBusOptions, type EventRecord } from './log/event-bus.ts'
export { LogLevel } from './log/log-level.ts'
export {
  createLogMonitor,
  type LogEntry,
  type LogMonitorApi,
  type LogMonitorOptions,
} from './log/log-monitor.ts'
export { assertStoreValue } from './stores/assert-store-value.ts'
export type { ComparisonOptions, ComparisonStrategy } from './stores/comparison.ts'
export type { StoreUpdater } from './stores/draft.ts'
export { deepEqual, defaultEqualityFn, shallowEqual } from './stores/equality.ts'
export type { StoreOptions } from './stores/store-options.ts'
export { createStore, type Store, type StoreSnapshot } from './stores/store.ts'
