import { fileURLToPath } from 'node:url'
import type { Alias } from 'vite'
import tsconfig from '../tsconfig.json' with { type: 'json' }

/** Points each public entry at its source, as `tsconfig.json` does for the type checker. */
export const sourceAliases: Alias[] = Object.entries(tsconfig.compilerOptions.paths).map(
  ([entry, [path]]) => ({
    find: new RegExp(`^${entry}$`),
    replacement: fileURLToPath(new URL(`../${path}`, import.meta.url)),
  }),
)
