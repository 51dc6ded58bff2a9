import { canConnect, canObserve, exportHistory } from './page/connect.ts'
import { attachForeignStore, type InspectableStore, type InspectStoreOptions } from './page/foreign-store.ts'
import type { DevtoolsOptions, ExportOptions, RecordingOptions } from './page/options.ts'
import { record, type Recording } from './page/recording.ts'
import { configure } from './page/shared-agent.ts'
import { keepStoreWaiting } from './page/waiting-stores.ts'
import { connectBesideWatcher } from './page/watcher.ts'

export type {
  DevtoolsOptions,
  ExportOptions,
  InspectableStore,
  InspectStoreOptions,
  Recording,
  RecordingOptions,
}
export type { StressPage, StressReplay } from './page/stress-tests/stress-page.ts'

/**
 * Shows this app in the Actionscope panel, and returns a function that disconnects it. It may be called at
 * any time, and finds the contexts, registers and stores that are alive. Where there is no page, it only
 * keeps its options for `startRecording()`. In a production build it does nothing.
 *
 * @example
 * connectDevtools({ name: 'Shop', redact: ['password'] })
 */
export function connectDevtools(options: DevtoolsOptions = {}): () => void {
  // A bundler drops the whole bridge only if this check stays bare and inline.
  if (process.env.NODE_ENV !== 'production') {
    if (canConnect()) return connectBesideWatcher(window, options)
    if (canObserve()) return configure(options)
  }
  return () => undefined
}

/**
 * Shows a zustand store, a Redux store, or anything with `getState` and `subscribe`, in the panel's Stores view.
 * Returns a function that removes it. Where there is no page, it only keeps the store for `startRecording()`.
 * In a production build it does nothing.
 *
 * @example
 * inspectStore(useCartStore, { name: 'cart' })
 */
export function inspectStore(store: InspectableStore, options: InspectStoreOptions): () => void {
  if (process.env.NODE_ENV !== 'production') {
    if (canConnect()) return attachForeignStore(store, options)
    if (canObserve()) return keepStoreWaiting(store, options)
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

/**
 * Records from now on, with no page and no panel: in Node, in a test or in a worker. It follows the app's `redact` and
 * `inspectStore` calls, and keeps no process alive. Throws in a production build.
 *
 * @example
 * const recording = startRecording()
 * await register.dispatch('checkout')
 * recording.stop()
 * await writeFile('checkout.actionscope.json', await recording.export())
 */
export function startRecording(options: RecordingOptions = {}): Recording {
  if (process.env.NODE_ENV !== 'production') return record(options)
  throw new Error('startRecording: a production build records nothing.')
}
