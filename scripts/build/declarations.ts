import { cpSync, rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { newCacheFolder } from '../cache-folder.ts'
import { inDist } from '../paths.ts'
import { readTool, runTool } from '../tools.ts'
import { entries } from './entries.ts'

/**
 * Writes the type declarations beside the files of `buildLibrary`. Only those that an entry leads to are kept:
 * the panel's own name libraries that an app does not install.
 */
export function buildDeclarations(): void {
  const all = newCacheFolder('declarations')
  try {
    runTool('tsc', '--project', 'tsconfig.lib.json', '--outDir', all)
    const roots = entries.map(({ output }) => join(all, `${output}.d.ts`))
    const reached = readTool('tsc', '--ignoreConfig', '--listFilesOnly', ...roots)
      .trim()
      .split(/\r?\n/)
      .map((file) => relative(all, file))
      .filter((file) => !file.startsWith('..'))
    for (const file of reached) cpSync(join(all, file), inDist('lib', file))
  } finally {
    rmSync(all, { recursive: true })
  }
}
