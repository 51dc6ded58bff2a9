import { connect, type DevtoolsOptions } from './page/connect.ts'

export type { DevtoolsOptions }

/**
 * Shows this app in the Actionscope panel, and returns a function that disconnects it. It may be called at
 * any time, and finds the contexts, registers and stores that are alive. In a production build and on a
 * server it does nothing.
 */
export function connectDevtools(options: DevtoolsOptions = {}): () => void {
  // A bundler drops the whole bridge only if this check stays bare and inline.
  if (process.env.NODE_ENV !== 'production') {
    if (typeof window !== 'undefined') return connect(window, options)
  }
  return () => undefined
}
