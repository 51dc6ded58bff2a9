import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { UserConfig } from 'vite'

/** What the bridge imports, in Vite's notation for the dependency of a dependency. Some of it is not ES modules. */
const BRIDGE_DEPENDENCIES = ['actionscope > valibot', 'actionscope > @jridgewell/trace-mapping']

/**
 * What to add to `optimizeDeps.include`. Vite's scan cannot see the plugin's imports, and would reload the page when
 * it met them. But they must be pre-bundled only if the app's own are, or the page gets two copies of the runtime.
 */
export function toPreBundle(entries: string[], { root, optimizeDeps = {} }: UserConfig): string[] {
  const { include = [], exclude = [], noDiscovery = false } = optimizeDeps
  const isOurs = (id: string): boolean => /^actionscope($|\/)/.test(id)
  // Vite serves a linked package as it is.
  const isDiscovered = !noDiscovery && /[/\\]node_modules[/\\]/.test(findPackage('actionscope', root) ?? '')
  const isBundled = !exclude.some(isOurs) && (isDiscovered || include.some(isOurs))
  return isBundled ? entries : BRIDGE_DEPENDENCIES
}

/** The real path of a package's manifest, if the project has the package. */
export function findPackage(name: string, root = '.'): string | undefined {
  try {
    return createRequire(resolve(root, 'index.html')).resolve(`${name}/package.json`)
  } catch {
    return undefined
  }
}
