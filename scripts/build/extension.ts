import { crx, type CrxPlugin, type ManifestV3Export } from '@crxjs/vite-plugin'
import manifest from '../../manifest.json' with { type: 'json' }
import pkg from '../../package.json' with { type: 'json' }
import { FIREFOX_ID } from '../browsers/firefox.ts'
import { inDist, inProject } from '../paths.ts'
import { bundle } from './bundle.ts'
import { withoutNoise } from './without-noise.ts'

const common = { ...manifest, version: pkg.version }

const manifests = {
  chrome: common,
  firefox: {
    ...common,
    background: { scripts: [manifest.background.service_worker], type: 'module' },
    browser_specific_settings: {
      gecko: {
        id: FIREFOX_ID,
        strict_min_version: '140.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  },
} satisfies Record<string, ManifestV3Export>

// crxjs offers every content script to web pages, which would let any site detect the extension.
const hideResources: CrxPlugin = {
  name: 'actionscope:hide-resources',
  enforce: 'post',
  renderCrxManifest(built) {
    delete built.web_accessible_resources
    return built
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
export function buildExtension(browser: keyof typeof manifests): Promise<void> {
  // A standalone content script runs before the page's first script. One behind a loader does not.
  const standaloneFiles = manifest.content_scripts.flatMap(({ js }) => js)
  const config = {
    root: inProject(),
    plugins: [
      crx({ manifest: structuredClone(manifests[browser]), browser, contentScripts: { standaloneFiles } }),
      hideResources,
    ],
    build: {
      outDir: inDist(browser),
      emptyOutDir: true,
      modulePreload: false,
      rolldownOptions: { input: { panel: inProject('extension/devtools/panel.html') } },
    },
  }
  return withoutNoise(CRX_NOISE, () => bundle('production', config))
}
