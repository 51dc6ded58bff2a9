import { readFileSync } from 'node:fs'
import { crx, type CrxPlugin, type ManifestV3Export } from '@crxjs/vite-plugin'
import type { Plugin } from 'vite'
import { PAGE_SCRIPT } from '../../extension/watch/sites.ts'
import manifest from '../../manifest.json' with { type: 'json' }
import pkg from '../../package.json' with { type: 'json' }
import { FIREFOX_ID } from '../browsers/firefox.ts'
import { inDist, inProject } from '../paths.ts'
import { bundle } from './bundle.ts'
import { manifestVersion } from './manifest-version.ts'
import { withoutNoise } from './without-noise.ts'

/** A browser that the extension is built for, and the name of its folder in `dist`. */
export type ExtensionTarget = 'chrome' | 'firefox'

/** The pages that only code names, so that crxjs cannot find them in the manifest. */
const UNLISTED_PAGES = ['extension/devtools/panel.html', 'extension/toolbar/app-found.html']

function manifestFor(target: ExtensionTarget): ManifestV3Export {
  const { minimum_chrome_version, ...shared } = structuredClone(manifest)
  const common = { ...shared, version: manifestVersion(pkg.version) }
  if (target === 'chrome') return { ...common, minimum_chrome_version, version_name: pkg.version }
  return {
    ...common,
    background: { scripts: [manifest.background.service_worker], type: 'module' },
    browser_specific_settings: {
      gecko: {
        id: FIREFOX_ID,
        strict_min_version: '140.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  }
}

// crxjs offers every content script to web pages, which would let any site detect the extension.
const hideResources: CrxPlugin = {
  name: 'actionscope:hide-resources',
  enforce: 'post',
  renderCrxManifest(built) {
    delete built.web_accessible_resources
    return built
  },
}

const ownLicence: Plugin = {
  name: 'actionscope:own-licence',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'LICENSE', source: readFileSync(inProject('LICENSE')) })
  },
}

// crxjs builds a standalone script with a config of its own, which no log level reaches and which sets an
// option that Vite has made needless.
const CRX_NOISE = [
  /\[crx:content-scripts-iife\] (Building \d+ content script|IIFE build complete)/,
  /✓ \S+ → \S+\.js/,
  /`inlineDynamicImports` option is ignored/,
]

/** Builds `dist/chrome` or `dist/firefox` from the one `manifest.json`. */
export async function buildExtension(browser: ExtensionTarget): Promise<void> {
  // A standalone content script runs before the page's first script. One behind a loader does not.
  const standaloneFiles = manifest.content_scripts.flatMap(({ js }) => js)
  const config = {
    root: inProject(),
    plugins: [
      crx({ manifest: manifestFor(browser), browser, contentScripts: { standaloneFiles } }),
      hideResources,
      ownLicence,
    ],
    build: {
      outDir: inDist(browser),
      emptyOutDir: true,
      modulePreload: false,
      // The manifest's CSP refuses a data: address.
      assetsInlineLimit: 0,
      license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      rolldownOptions: { input: UNLISTED_PAGES.map((page) => inProject(page)) },
    },
  }
  await withoutNoise(CRX_NOISE, () => bundle('production', config))
  await buildPageScript(browser)
}

// One classic script, so that it runs at once. It is a development build, as no other reports to the panel.
function buildPageScript(browser: ExtensionTarget): Promise<void> {
  return bundle('production', {
    root: inProject(),
    define: { 'process.env.NODE_ENV': JSON.stringify('development') },
    build: {
      outDir: inDist(browser),
      emptyOutDir: false,
      // A minifier would drop the `debugger` statement of breakpoints, and the names that a stack is read by.
      minify: false,
      license: { fileName: 'extension/watch/THIRD-PARTY-LICENSES.md' },
      rolldownOptions: {
        input: inProject('bridge/watched-site.ts'),
        output: { format: 'iife', entryFileNames: PAGE_SCRIPT },
      },
    },
  })
}
