import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'vite'
import { newCacheFolder } from '../../scripts/cache-folder.ts'
import { inDist } from '../../scripts/paths.ts'
import { choose, open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test as base } from '../support/devtools-test.ts'
import { lineOf } from '../support/places.ts'

declare const window: any

const MAIN = `import { createRoot } from 'react-dom/client'
import { createElement as h } from 'react'
import { createStore, LogMonitorProvider, useActionLogger } from 'actionscope'
import { connectDevtools } from 'actionscope/devtools'

connectDevtools()
const count = createStore<number>('count', 0)
window.addOne = function addOne() {
  count.setValue(count.getValue() + 1)
}

function Editor() {
  const logger = useActionLogger()
  function saveDraft() {
    // <b>Source stays text</b>
    logger.logError('Not saved', new Error('offline'))
  }
  return h('button', { onClick: saveDraft }, 'Save')
}
createRoot(document.getElementById('root')).render(h(LogMonitorProvider, null, h(Editor)))`

/** An app under Vite's dev server, with the built package in its `node_modules`. */
const test = base.extend<{ app: { address: string; opened: string[] } }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  async app({}, provide) {
    const root = newCacheFolder('source')
    const installed = join(root, 'node_modules/actionscope')
    mkdirSync(installed, { recursive: true })
    cpSync('package.json', join(installed, 'package.json'))
    cpSync(inDist('lib'), join(installed, 'dist/lib'), { recursive: true })
    writeFileSync(join(root, 'package.json'), '{}')
    writeFileSync(
      join(root, 'index.html'),
      '<div id="root"></div><script type="module" src="/main.ts"></script>',
    )
    writeFileSync(join(root, 'main.ts'), MAIN)
    process.env['NODE_ENV'] = 'development'
    const server = await createServer({
      configFile: false,
      root,
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0 },
    })
    const opened: string[] = []
    // In place of Vite's own route, which would start an editor.
    const handle = (request: any, response: any) =>
      response.end(void opened.push(decodeURIComponent(request.url)))
    server.middlewares.stack.unshift({ route: '/__open-in-editor', handle })
    await server.listen()
    await provide({ address: server.resolvedUrls!.local[0]!, opened })
    await server.close()
    rmSync(root, { recursive: true })
  },
})

test('a place shows its source and its stack, and opens in an editor and in Sources', async ({
  driver,
  app,
  browserKind,
}) => {
  await driver.goto(app.address)
  const line = lineOf(MAIN, 'logError')
  await driver.app.getByRole('button', { name: 'Save' }).click()
  const panel = await driver.openPanel()
  const press = (name: string | RegExp) => panel.getByRole('button', { name }).click()
  await open(panel, 'Logs')
  await rowsOf(panel, 'Logs')
    .filter({ hasText: `saveDraft main.ts:${line} · click on button "Save"` })
    .click()
  await panel
    .locator('.place')
    .filter({ hasText: 'click on' })
    .getByRole('button', { name: `saveDraft main.ts:${line}` })
    .click()
  expect(await panel.locator('.place-lines [aria-current=true]').text()).toContain('logger.logError')
  expect(await panel.locator('.place-lines').text()).toContain('<b>Source stays text</b>')

  await press('Stack')
  expect(await panel.locator('.place-frames li').texts()).toEqual([`saveDraft main.ts:${line}`])
  await press('Open in editor')
  await expect.poll(() => app.opened.join()).toContain(`file=main.ts:${line}:`)
  await press('Choose editor')
  await choose(panel, 'Editor', 'vscode')
  await panel.locator('[aria-label="Project folder"]').fill('/my shop')
  await panel.locator(`a[href^="vscode://file/my%20shop/main.ts:${line}:"]`).waitFor()

  const canOpen = (await panel.locator('.place-source').text()).includes('Open in Sources')
  expect(canOpen).toBe(browserKind === 'chromium')
  if (!canOpen) return
  await press('Open in Sources')
  await expect.poll(() => driver.sourcesLine?.()).toContain('logger.logError')
})

test('a breakpoint pauses with the writer on the stack, though node_modules is ignored', async ({
  driver,
  app,
}) => {
  await driver.goto(app.address)
  await driver.app.getByRole('button', { name: 'Save' }).waitFor()
  const panel = await driver.openPanel()
  await open(panel, 'Stores')
  await panel.getByRole('button', { name: 'Break on change' }).click()
  expect(await panel.getByRole('region', { name: 'Breakpoints' }).text()).toContain('count changes')
  const stack = await driver.pausedBy(() => driver.app.evaluate(() => window.addOne()))
  expect(stack).toContain('addOne')

  await driver.closePanel()
  const next = await driver.openPanel()
  await open(next, 'Stores')
  await driver.app.evaluate(() => window.addOne())
  await next.getByRole('button', { name: 'Break on change' }).waitFor()
})
