import { canRecord, exportHistory } from './page/connect.ts'
import { attachForeignStore, type InspectableStore, type InspectStoreOptions } from './page/foreign-store.ts'
import type { DevtoolsOptions, ExportOptions } from './page/options.ts'
import { connectBesideWatcher } from './page/watcher.ts'

export type { DevtoolsOptions, ExportOptions, InspectableStore, InspectStoreOptions }
export type { StressPage, StressReplay } from './page/stress-tests/stress-page.ts'

/**
 * Shows this app in the Actionscope panel, and returns a function that disconnects it. It may be called at
 * any time, and finds the contexts, registers and stores that are alive. In a production build, and where
 * there is no page, it does nothing.
 *
 * @example
 * connectDevtools({ name: 'Shop', redact: ['password'] })
 */
export function connectDevtools(options: DevtoolsOptions = {}): () => void {
  // A bundler drops the whole bridge only if this check stays bare and inline.
  if (process.env.NODE_ENV !== 'production') {
    if (canRecord()) return connectBesideWatcher(window, options)
  }
  return () => undefined
}

/**
 * Shows a zustand store, a Redux store, or anything with `getState` and `subscribe`, in the panel's Stores view.
 * Returns a function that removes it. In a production build, and where there is no page, it does nothing.
 *
 * @example
 * inspectStore(useCartStore, { name: 'cart' })
 */
export function inspectStore(store: InspectableStore, options: InspectStoreOptions): () => void {
  if (process.env.NODE_ENV !== 'production') {
    if (canRecord()) return attachForeignStore(store, options)
  }
  return () => undefined
}

/**
 * The page's own history, as the text of a `.actionscope.json` file. Throws if nothing is being recorded.
 *
 * @example
 * await fetch('/bug-reports', { method: 'POST', body: exportRecording() })
 */
export function exportRecording(options: ExportOptions = {}): string {
  if (process.env.NODE_ENV !== 'production') return exportHistory(options)
  throw new Error('exportRecording: a production build records nothing.')
}
