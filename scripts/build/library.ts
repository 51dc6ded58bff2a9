import { writeFileSync } from 'node:fs'
import { type BuildOptions, esmExternalRequirePlugin } from 'vite'
import { inDist, inProject } from '../paths.ts'
import { sourceAliases } from '../entry-aliases.ts'
import { bundle } from './bundle.ts'
import { entries, type Entry } from './entries.ts'
import { shortNames } from './short-names.ts'

const PANEL = 'actionscope/panel'
// The panel's libraries run code as they load, so a bundler can drop them only as a whole file. As an entry
// of the build, this module stays out of the file that holds `mountPanel`.
const PANEL_BODY = {
  source: 'extension/panel/in-page/mount-in-page.ts',
  output: 'extension/panel/in-page/mount-in-page',
}
const STANDALONE = { source: 'scripts/build/standalone-entry.ts', output: 'standalone' }
const VIEWER = { source: 'extension/viewer/show-recording.ts', output: 'viewer' }
const COMMAND = { source: 'cli/bin.ts', output: 'cli/bin' }
const REACT = /^react(-dom)?($|\/)/

/** The folder of `dist/lib` that holds the CommonJS build. */
export const COMMONJS = 'cjs'

type Format = 'es' | 'cjs'

/** Builds the ES modules of `dist/lib`. Library mode leaves `process.env.NODE_ENV` to the app's bundler. */
export async function buildLibrary(): Promise<void> {
  await buildModules('es')
  await buildPanel('es')
  await buildStandalone()
  await buildViewer()
}

/**
 * Builds the entries again for Jest, which cannot `require` an ES module. Node and the bundlers never load this
 * copy: in `exports`, their conditions `module-sync` and `module` come before `require`. Run it after `buildLibrary`.
 */
export async function buildCommonJs(): Promise<void> {
  await buildModules('cjs')
  await buildPanel('cjs')
  writeFileSync(
    inDist('lib', COMMONJS, 'package.json'),
    '{ "type": "commonjs", "sideEffects": ["./bridge/auto.js"] }\n',
  )
}

// One file per module: the entries share one runtime, and an app's bundler drops what the app does not use.
function buildModules(format: Format): Promise<void> {
  return bundle('production', {
    root: inProject(),
    plugins: [shortNames()],
    build: {
      ...libraryOf(
        [...entries.filter(({ name }) => name !== PANEL), ...(format === 'es' ? [COMMAND] : [])],
        format,
      ),
      emptyOutDir: true,
      rolldownOptions: {
        external: [REACT, /^node:/, /^(immer|valibot|@jridgewell|vitest)($|\/)/],
        output: { preserveModules: true, preserveModulesRoot: inProject(), postBanner: clientDirective },
      },
    },
  })
}

// The panel brings its UI libraries with it, so that an app need not install them.
function buildPanel(format: Format): Promise<void> {
  return bundle('production', {
    root: inProject(),
    // Some of those are CommonJS. A plain `external` would leave their `require('react')` in the bundle.
    plugins: [esmExternalRequirePlugin({ external: [REACT] })],
    build: {
      ...libraryOf([...entries.filter(({ name }) => name === PANEL), PANEL_BODY], format),
      license: format === 'es' && { fileName: 'licenses/panel.md' },
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        output: { postBanner: clientDirective },
      },
    },
  })
}

// For a page with no bundler. It is a development build, as no other reports to the panel.
function buildStandalone(): Promise<void> {
  return bundle('production', {
    root: inProject(),
    resolve: { alias: sourceAliases },
    define: { 'process.env.NODE_ENV': JSON.stringify('development') },
    build: {
      ...libraryOf([STANDALONE], 'es'),
      license: { fileName: 'licenses/standalone.md' },
      // The panel shows the names of classes and functions.
      rolldownOptions: { output: { minify: true, keepNames: true } },
    },
  })
}

// What `actionscope open` serves. It brings React too, which the project may not have.
function buildViewer(): Promise<void> {
  return bundle('production', {
    root: inProject(),
    define: { 'process.env.NODE_ENV': JSON.stringify('production') },
    build: {
      ...libraryOf([VIEWER], 'es'),
      license: { fileName: 'licenses/viewer.md' },
      rolldownOptions: { output: { minify: true } },
    },
  })
}

// The entries themselves stay unmarked, so that a server component can call what needs no React.
function clientDirective({ name }: { name: string }): string {
  return name.includes('/react/') || name === PANEL_BODY.output ? `'use client';` : ''
}

function libraryOf(chosen: Omit<Entry, 'name'>[], format: Format): BuildOptions {
  return {
    outDir: format === 'es' ? inDist('lib') : inDist('lib', COMMONJS),
    emptyOutDir: false,
    target: 'es2022',
    sourcemap: format === 'es',
    minify: false,
    lib: {
      entry: Object.fromEntries(chosen.map(({ output, source }) => [output, inProject(source)])),
      formats: [format],
      fileName: (_format, name) => `${name}.js`,
    },
  }
}
