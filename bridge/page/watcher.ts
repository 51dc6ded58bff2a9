// The extension's script on a watched site, and how an app's own copy of the package works with it.
import { servePageApi } from './adapters/page-api.ts'
import { connect } from './connect.ts'
import { resolveSettings, type DevtoolsOptions } from './options.ts'

/** Under this key of the window, the script offers its `Configure`. Copies of any version must agree on it. */
const WATCHER = Symbol.for('actionscope.watcher')

/** Gives the script an app's options. Returns true if the script serves the page API and has no store yet. */
type Configure = (options: Pick<DevtoolsOptions, 'name' | 'redact'>) => boolean

/**
 * Serves the page API. Unlike `actionscope/auto`, it connects only once a library calls the API: a frame with no
 * store, or an app on Actionscope's runtime, must not gain an empty app.
 */
export function startWatcher(target: Window): void {
  let disconnect: (() => void) | undefined
  let hasRetired = false
  let appName: string | undefined

  const configure: Configure = ({ name = appName, redact }) => {
    if (hasRetired) return false
    if (!disconnect) return true
    appName = name
    // The options outlast this caller, since the first one stays connected.
    connect(target, { name: `${name ?? (target.document.title || 'App')} (other libraries)`, redact })()
    return false
  }
  Object.defineProperty(target, WATCHER, { value: configure, configurable: true })
  servePageApi(
    target,
    () => {
      hasRetired = true
      disconnect?.()
    },
    () => (disconnect ??= connect(target, {})),
  )
}

/** Connects. On a watched site it takes the script's place, or gives it the options if it already has stores. */
export function connectBesideWatcher(target: Window, options: DevtoolsOptions): () => void {
  const { name, redact } = resolveSettings(options)
  const configure = Reflect.get(target, WATCHER) as Configure | undefined
  // The script goes first, so that a panel shows the app that is known to have stores.
  const isIdle = configure?.({ name, redact })
  // The caller may still need its connection when a later copy takes over.
  if (isIdle) servePageApi(target, () => undefined)
  return connect(target, options)
}
