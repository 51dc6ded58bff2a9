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
export { useActionHandler } from './actions/react/use-action-handler.ts'
export type {
  ActionDefinition,
  CatalogEntry,
  CatalogHandler,
  InvocationTrigger,
  ShortcutOverrides,
} from './catalog/definitions.ts'
export {
  type ActionCatalog,
  type ActionCatalogOptions,
  createActionCatalog,
} from './catalog/react/create-action-catalog.ts'
export type { ActionLogger } from './log/action-logger.ts'
export { LogMonitor, type LogMonitorProps } from './log/react/log-monitor.tsx'
export {
  LogMonitorProvider,
  type LogMonitorProviderProps,
  useActionLogger,
  useLogMonitor,
  useLogs,
} from './log/react/log-monitor-provider.tsx'
export { composeProviders } from './react/compose-providers.tsx'
export type { WithProviderConfig } from './react/with-provider.tsx'
export { type ContextRef, RefProvider, useContextRef, useRefs } from './refs/lists/react/context-refs.tsx'
export { createOrderedValues, type OrderedValues } from './refs/lists/react/create-ordered-values.tsx'
export type { DomProviderProps, ListProviderProps } from './refs/lists/react/list-context.tsx'
export {
  type ListParts,
  makeDomProvider,
  makeListProvider,
  makeUnorderedProvider,
} from './refs/lists/react/list-providers.ts'
export { createRefContext, type RefContext, type RefDefinitions } from './refs/react/create-ref-context.tsx'
export {
  createRefsStore,
  type RefsStore,
  type RefsStoreProviderProps,
  useRefsStore,
} from './refs/react/create-refs-store.tsx'
export { type RefHandler, useRefTarget } from './refs/react/use-ref-handle.ts'
export { useRegisterRef, type UseRegisterRefOptions } from './refs/react/use-register-ref.ts'
export type { RefDefinition } from './refs/ref-slot.ts'
export type { RefsMap } from './refs/refs-map.ts'
export type { RefOperationOptions, RefOperationResult } from './refs/with-target.ts'
export type { PersistOptions } from './stores/persisted-store.ts'
export {
  createStoreContext as createDeclarativeStorePattern,
  createStoreContext,
  type StoreContext,
  type StoreProviderProps,
} from './stores/react/create-store-context.tsx'
export {
  useMultiStoreSelector,
  useStorePathSelector,
  useStoreSelector,
  useStoreValues,
} from './stores/react/selector-hooks.ts'
export {
  type AsyncComputedConfig,
  type AsyncComputedState,
  useAsyncComputedStore,
} from './stores/react/use-async-computed-store.ts'
export {
  type ComputedConfig,
  type ComputedInstanceConfig,
  useComputedStore,
  useComputedStoreInstance,
  useMultiComputedStore,
} from './stores/react/use-computed-store.ts'
export { type LocalStore, useLocalStore } from './stores/react/use-local-store.ts'
export { usePersistedStore } from './stores/react/use-persisted-store.ts'
export { useStoreValue } from './stores/react/use-store-value.ts'
export type { EqualityFn } from './stores/selection.ts'
export type { StoreDefinitions, StoreManager } from './stores/store-manager.ts'
export type { StoreConfig } from './stores/store-options.ts'
