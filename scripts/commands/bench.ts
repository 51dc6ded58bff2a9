import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { arch, cpus, totalmem, type } from 'node:os'
import { bundle } from '../build/bundle.ts'
import { buildLibrary } from '../build/library.ts'
import { builtAliases } from '../entry-aliases.ts'
import { Failure } from '../failure.ts'
import { inDist, inProject } from '../paths.ts'
import { e2e } from './e2e.ts'

const BROWSER = 'browser'

/**
 * `npm run bench -- [parts of file names]`: runs the chosen files of bench/, or all, against the built package. The
 * name `browser` stands for those in e2e/bench.
 */
export async function bench(filters: string[]): Promise<void> {
  const files = readdirSync(inProject('bench')).filter((file) => file.endsWith('.bench.ts'))
  const unknown = filters.find((filter) => filter !== BROWSER && !files.some((file) => file.includes(filter)))
  if (unknown)
    throw new Failure(`No benchmark matches "${unknown}". There are: ${[...files, BROWSER].join(', ')}.`)

  await buildLibrary()
  for (const file of files) {
    if (filters.length > 0 && !filters.some((filter) => file.includes(filter))) continue
    // A process each, so that what the engine has learnt from one file cannot help or hinder the next.
    const { status } = spawnSync(process.execPath, [await bundleBenchmark(file)], { stdio: 'inherit' })
    if (status !== 0) throw new Failure(`Failed: bench/${file}`)
  }
  if (filters.length === 0 || filters.includes(BROWSER)) await e2e(['--project=bench', '--workers=1'])
  console.log(`\n${describeMachine()}`)
}

/** Bundles a file with the package and the peers, as an app's build would, and gives the bundle's path. */
async function bundleBenchmark(file: string): Promise<string> {
  const name = file.replace(/\.ts$/, '.mjs')
  await bundle('production', {
    root: inProject(),
    define: { 'process.env.NODE_ENV': JSON.stringify('production') },
    resolve: { alias: builtAliases },
    // jsdom reads files beside its own source, so it cannot be bundled.
    ssr: { noExternal: true, external: ['jsdom'] },
    build: {
      ssr: inProject('bench', file),
      outDir: inDist('bench'),
      emptyOutDir: false,
      target: 'es2022',
      rolldownOptions: { output: { entryFileNames: name } },
    },
  })
  return inDist('bench', name)
}

function describeMachine(): string {
  const cores = cpus()
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`
  return `Node ${process.versions.node} on ${type()} ${arch()}, ${cores.length} × ${cores[0]?.model}, ${memory}`
}
