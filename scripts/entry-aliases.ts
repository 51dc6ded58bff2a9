import type { Alias } from 'vite'
import { entries, type Entry } from './build/entries.ts'
import { inDist, inProject } from './paths.ts'

/** Points each public entry at its source, as `tsconfig.json` does for the type checker. */
export const sourceAliases = aliasesTo(({ source }) => inProject(source))

/** Points each public entry at its file in `dist/lib`. */
export const builtAliases = aliasesTo(({ output }) => inDist('lib', `${output}.js`))

function aliasesTo(fileOf: (entry: Entry) => string): Alias[] {
  return entries.map((entry) => ({ find: new RegExp(`^${entry.name}$`), replacement: fileOf(entry) }))
}
