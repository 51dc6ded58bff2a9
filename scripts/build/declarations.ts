import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join, posix, relative } from 'node:path'
import { newCacheFolder } from '../cache-folder.ts'
import { inDist } from '../paths.ts'
import { readTool, runTool } from '../tools.ts'
import { entries } from './entries.ts'
import { COMMONJS } from './library.ts'

/**
 * Writes the type declarations. Only those that an entry leads to are kept: the panel's own name libraries that an
 * app does not install.
 *
 * They go beside the files of `buildCommonJs`, and the ES entries export them again. An older TypeScript lets ES
 * modules import CommonJS but not the reverse, and with two copies a class would be two types.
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
    for (const file of reached) cpSync(join(all, file), inDist('lib', COMMONJS, file))
  } finally {
    rmSync(all, { recursive: true })
  }
  for (const { output } of entries) {
    const declared = posix.relative(posix.dirname(output), `${COMMONJS}/${output}.js`)
    writeFileSync(inDist('lib', `${output}.d.ts`), `export * from '${declared}'\n`)
  }
}
