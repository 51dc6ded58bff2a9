// The order of the folders decides that of the modules in a bundle. This one compresses best.
// `scripts/package/public-exports.json` lists every name, and a test compares it with these.
export type { PersistOptions } from './stores/persisted-store.ts'
export * from './stores/react/create-store-context.tsx'
export { createStoreContext as createDeclarativeStorePattern } from './stores/react/create-store-context.tsx'
export {
  useMultiStoreSelector,
  useStorePathSelector,
  useStoreSelector,
  useStoreValue,
  useStoreValues,
} from './stores/react/selector-hooks.ts'
export {
  type AsyncComputedConfig,
  type AsyncComputedState,
  useAsyncComputedStore,
} from './stores/react/use-async-computed-store.ts'
export * from './stores/react/use-computed-store.ts'
export * from './stores/react/use-local-store.ts'
export * from './stores/react/use-persisted-store.ts'
export type { EqualityFn } from './stores/selection.ts'
export type { StoreDefinitions, StoreManager } from './stores/store-manager.ts'
export type { StoreConfig } from './stores/store-options.ts'
export * from './log/react/log-monitor-provider.tsx'
export * from './log/react/log-monitor.tsx'
export { type ContextRef, RefProvider, useContextRef, useRefs } from './refs/lists/react/context-refs.tsx'
export * from './refs/lists/react/create-ordered-values.tsx'
export type { DomProviderProps, ListProviderProps } from './refs/lists/react/list-context.tsx'
export * from './refs/lists/react/list-providers.ts'
export * from './refs/react/create-ref-context.tsx'
export * from './refs/react/create-refs-store.tsx'
export { type RefHandler, useRefTarget } from './refs/react/use-ref-handle.ts'
export * from './refs/react/use-register-ref.ts'
export type { RefDefinition } from './refs/ref-slot.ts'
export type { RefsMap } from './refs/ref-table.ts'
export type { RefOperationOptions, RefOperationResult } from './refs/with-target.ts'
export { composeProviders, type WithProviderConfig } from './react/providers.tsx'
export {
  type ActionContext,
  type ActionProviderProps,
  createActionContext,
} from './actions/react/create-action-context.tsx'
export type { AbortableDispatch } from './actions/react/abortable-dispatch.ts'
export {
  useActionDispatch,
  useActionRegister,
  type ActionDispatch,
  type ActionScope,
  useActionHandler,
} from './actions/react/action-scope.ts'
export * from './core.ts'
export type {
  ActionDefinition,
  CatalogEntry,
  CatalogHandler,
  InvocationTrigger,
  ShortcutOverrides,
} from './catalog/definitions.ts'
export * from './catalog/react/create-action-catalog.ts'
