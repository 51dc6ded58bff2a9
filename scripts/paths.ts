import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))

/** An absolute path, from one relative to the project. */
export function inProject(...parts: string[]): string {
  return resolve(root, ...parts)
}

/** An absolute path in the output folder: `dist`, or `ACTIONSCOPE_DIST` for builds that run side by side. */
export function inDist(...parts: string[]): string {
  return inProject(process.env['ACTIONSCOPE_DIST'] || 'dist', ...parts)
}
