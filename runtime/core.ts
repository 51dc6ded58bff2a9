export { ActionRegister } from './actions/action-register.ts'
export type { ActionHandler, PipelineController } from './actions/controller.ts'
export type { DispatchOptions } from './actions/dispatch-options.ts'
export type { HandlerErrorContext, HandlerErrorListener } from './actions/error-reporter.ts'
export type { ExecutionResult, HandlerError, HandlerExecution } from './actions/execution-report.ts'
export type { HandlerConfig } from './actions/handler-config.ts'
export type { ActionPayloadMap } from './actions/payloads.ts'
export type { ActionRegisterConfig } from './actions/register-config.ts'
export type { HandlerInfo } from './actions/registration.ts'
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
