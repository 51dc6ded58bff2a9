import type { Alias } from 'vite'
import { entries } from './build/entries.ts'
import { inProject } from './paths.ts'

/** Points each public entry at its source, as `tsconfig.json` does for the type checker. */
export const sourceAliases: Alias[] = entries.map(({ name, source }) => ({
  find: new RegExp(`^${name}$`),
  replacement: inProject(source),
}))
