import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, type Page } from '@playwright/test'
import type { InPagePanel } from '../support/in-page-panel.ts'
import { lineOf, Recorded } from '../support/places.ts'
import type { ScratchFolder } from './scratch-folder.ts'

/** Expects the app in `plugged/`, which has no set-up but the plugin, to work. Its dev server has a cold cache. */
export async function expectPlugin(
  app: ScratchFolder,
  address: string,
  page: Page,
  panel: InPagePanel,
): Promise<void> {
  const read = (file: string): string => readFileSync(app.path(file), 'utf8')
  const line = lineOf(read('plugged/main.js'), 'actions.dispatch')
  let loads = 0
  page.on('request', (request) => (loads += Number(request.isNavigationRequest())))
  await page.goto(`${address}/shop/`)
  await page.getByRole('button', { name: 'Pay', exact: true }).click()

  const recorded = new Recorded(await (await fetch(`${address}/__actionscope/recording`)).text())
  expect(recorded.place(recorded.all('dispatch').at(-1)?.stack)).toBe(`pay main.js:${line}`)
  expect(recorded.text).toContain('"Till"')
  expect(recorded.text).toContain('"early"')
  expect(recorded.text).not.toMatch(/till-9|hunter2/)
  expect(recorded.text).not.toContain(app.root)

  const answer = await app.run('npx', '--no', '--', 'actionscope', 'why', `${address}/shop/`, 'cart.total')
  expect(answer).toMatch(/addUp main\.js:6[^]*0 → 7/)

  await panel.rows('Actions', 'pay').click()
  await page
    .getByRole('button', { name: `pay main.js:${line}` })
    .last()
    .click()
  await page.getByRole('button', { name: 'Open in editor' }).click()
  await expect
    .poll(() => existsSync(app.path('opened.txt')) && read('opened.txt'))
    .toContain(`${app.path('plugged/main.js')} ${line} `)
  expect(loads).toBe(1)
}

/** Expects the build of that app to hold nothing of the plugin's. */
export function expectBuildWithoutPlugin(app: ScratchFolder): void {
  const dist = (...path: string[]): string => app.path('plugged/dist', ...path)
  const files = [dist('index.html'), ...readdirSync(dist('assets')).map((name) => dist('assets', name))]
  const text = files.map((file) => readFileSync(file, 'utf8')).join()
  expect(text).toContain('till-9')
  expect(text).not.toMatch(/Till|@actionscope|actionscope(-root|-panel|Stress)/)
}
