import { esmExternalRequirePlugin, type LibraryOptions } from 'vite'
import { inDist, inProject } from '../paths.ts'
import { runTool } from '../tools.ts'
import { bundle } from './bundle.ts'
import { entries, type Entry } from './entries.ts'

const PANEL = 'actionscope/panel'
// The panel's libraries run code as they load, so a bundler can drop them only as a whole file. As an entry
// of the build, this module stays out of the file that holds `mountPanel`.
const PANEL_BODY = {
  source: 'extension/panel/in-page/mount-in-page.ts',
  output: 'extension/panel/in-page/mount-in-page',
}
const REACT = /^react(-dom)?($|\/)/

/** Builds the JavaScript of `dist/lib`. Library mode leaves `process.env.NODE_ENV` to the app's bundler. */
export async function buildLibrary(): Promise<void> {
  const shared = { outDir: inDist('lib'), target: 'es2022', sourcemap: true, minify: false }

  // One file per module: the entries share one runtime, and an app's bundler drops what the app does not use.
  await bundle('production', {
    root: inProject(),
    build: {
      ...shared,
      emptyOutDir: true,
      lib: libraryOf(entries.filter(({ name }) => name !== PANEL)),
      rolldownOptions: {
        external: [REACT, /^(immer|valibot)($|\/)/],
        output: { preserveModules: true, preserveModulesRoot: inProject() },
      },
    },
  })

  // The panel brings its UI libraries with it, so that an app need not install them.
  await bundle('production', {
    root: inProject(),
    // Some of those are CommonJS. A plain `external` would leave their `require('react')` in the bundle.
    plugins: [esmExternalRequirePlugin({ external: [REACT] })],
    build: {
      ...shared,
      emptyOutDir: false,
      lib: libraryOf([...entries.filter(({ name }) => name === PANEL), PANEL_BODY]),
      rolldownOptions: { preserveEntrySignatures: 'allow-extension' },
    },
  })
}

/** Writes the type declarations beside the files of `buildLibrary`. */
export function buildDeclarations(): void {
  runTool('tsc', '--project', 'tsconfig.lib.json', '--outDir', inDist('lib'))
}

function libraryOf(chosen: Omit<Entry, 'name'>[]): LibraryOptions {
  return {
    entry: Object.fromEntries(chosen.map(({ output, source }) => [output, inProject(source)])),
    formats: ['es'],
    fileName: (_format, name) => `${name}.js`,
  }
}
