import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'
import { builtAliases } from '../entry-aliases.ts'
import { inDist, inProject } from '../paths.ts'
import { reactCompiler } from '../react-compiler.ts'
import { bundle } from './bundle.ts'

/**
 * Builds what the e2e tests visit: the sample app at `/`, the same through the React Compiler at `/compiled/`, and
 * `e2e/pages` at `/pages/`. Needs `dist/lib`. Source maps slow every test down, so the sample app has them only on request.
 */
export async function buildTestSite({ hasMaps = false } = {}): Promise<void> {
  await buildPages(inProject('sample-app'), '/', [], hasMaps)
  // A component that the compiler would skip fails the build.
  const compiler = reactCompiler(/\/sample-app\/.*\.tsx?$/, { panicThreshold: 'all_errors' })
  await buildPages(inProject('sample-app'), '/compiled/', [compiler])
  await buildPages(inProject('e2e/pages'), '/pages/')
}

// A development build, as the bridge is absent from any other; against `dist/lib`, as that is what we ship.
function buildPages(root: string, base: string, plugins: Plugin[] = [], sourcemap = false): Promise<void> {
  const pages = readdirSync(root).filter((file) => file.endsWith('.html'))
  return bundle('development', {
    root,
    base,
    plugins,
    resolve: {
      alias: builtAliases,
      // The output folder may be outside the project, with no node_modules above it.
      dedupe: ['react', 'react-dom', 'immer', 'valibot', '@jridgewell/trace-mapping'],
    },
    build: {
      outDir: join(inDist('test-site'), base),
      emptyOutDir: true,
      minify: false,
      sourcemap,
      rolldownOptions: { input: pages.map((page) => join(root, page)) },
    },
  })
}
