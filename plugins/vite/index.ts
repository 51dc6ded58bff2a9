import type { HtmlTagDescriptor, Plugin } from 'vite'
import { ROOT_TAG } from '../../bridge/page/places/page-source-reader.ts'
import { collectRecordings, EXPORT_EVENT } from '../../bridge/protocol/export-event.ts'
import { checkOptions, printOptions, type VitePluginOptions } from './options.ts'
import { answerServer } from './page-script.ts'
import { findPackage, toPreBundle } from './pre-bundling.ts'
import { serveRecordings } from './serve-recordings.ts'

export type { VitePluginOptions }

const CONNECT = '/@actionscope/connect'
const PANEL = '/@actionscope/panel'

/**
 * In Vite's dev server, connects each page before its app runs, and lets the `actionscope` command ask it. It does
 * nothing to a build, in a preview or under Vitest.
 *
 * @example
 * export default defineConfig({ plugins: [react(), actionscope({ redact: ['password'] })] })
 */
export function actionscope(options: VitePluginOptions = {}): { name: string } {
  checkOptions(options)
  const entries = [
    'actionscope/auto',
    'actionscope/devtools',
    ...(options.panel ? ['actionscope/panel'] : []),
  ]
  const scripts = new Map([
    [CONNECT, connectScript(options)],
    [PANEL, `import { mountPanel } from 'actionscope/panel'\nmountPanel()\n`],
  ])
  let root = ''

  // The declared type names nothing of Vite's, so that it fits every version.
  const plugin: Plugin = {
    name: 'actionscope',
    // Before Vite's own resolver, which would look for the scripts on disk.
    enforce: 'pre',
    apply: (_config, { command, isPreview }) => command === 'serve' && !isPreview && !process.env['VITEST'],
    config: {
      order: 'post',
      handler: (config) => ({ optimizeDeps: { include: toPreBundle(entries, config) } }),
    },
    configResolved(config) {
      root = config.root
      if (options.panel && !findPackage('react-dom', root))
        throw new Error('actionscope/vite: panel: true needs react and react-dom, so install them.')
    },
    configureServer: serveRecordings,
    resolveId: (id) => (scripts.has(id) ? id : undefined),
    load: (id) => scripts.get(id),
    transformIndexHtml: {
      // Vite then puts its `base` before each address.
      order: 'pre',
      handler: () => [
        scriptTag(CONNECT, 'head-prepend'),
        { tag: 'meta', attrs: { name: ROOT_TAG, content: encodeURIComponent(`${root}/`) }, injectTo: 'head' },
        // Last, because Fast Refresh works only if it is set up before `react-dom` loads.
        ...(options.panel ? [scriptTag(PANEL, 'body')] : []),
      ],
    },
  }
  return plugin
}

function connectScript(options: VitePluginOptions): string {
  return `import 'actionscope/auto'
import { connectDevtools } from 'actionscope/devtools'
connectDevtools(${printOptions(options)})
const answerServer = ${String(answerServer)}
const collectRecordings = ${String(collectRecordings)}
answerServer(import.meta.hot, async () => (await collectRecordings('${EXPORT_EVENT}'))[0])
`
}

function scriptTag(src: string, injectTo: 'head-prepend' | 'body'): HtmlTagDescriptor {
  return { tag: 'script', attrs: { type: 'module', src }, injectTo }
}
