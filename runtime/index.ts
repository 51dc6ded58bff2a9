export * from './core.ts'
export type { AbortableDispatch } from './actions/react/abortable-dispatch.ts'
export {
  type ActionDispatch,
  type ActionScope,
  useActionDispatch,
  useActionRegister,
} from './actions/react/action-scope.ts'
export {
  type ActionContext,
  type ActionProviderProps,
  createActionContext,
} from './actions/react/create-action-context.tsx'
export type { ActionLogger } from './log/action-logger.ts'
export {
  LogMonitorProvider,
  type LogMonitorProviderProps,
  useActionLogger,
  useLogMonitor,
  useLogs,
} from './log/react/log-monitor-provider.tsx'
export { composeProviders } from './react/compose-providers.tsx'
export type { WithProviderConfig } from './react/with-provider.tsx'
export { createRefContext, type RefContext, type RefDefinitions } from './refs/react/create-ref-context.tsx'
export type { RefHandler } from './refs/react/use-ref-handle.ts'
export type { RefDefinition } from './refs/ref-slot.ts'
export type { RefOperationOptions, RefOperationResult } from './refs/with-target.ts'
export {
  createStoreContext as createDeclarativeStorePattern,
  createStoreContext,
  type StoreContext,
  type StoreProviderProps,
} from './stores/react/create-store-context.tsx'
export { useStoreValue } from './stores/react/use-store-value.ts'
export type { StoreConfig, StoreDefinitions, StoreManager } from './stores/store-manager.ts'
