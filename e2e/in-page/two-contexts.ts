import type { Page } from '@playwright/test'
import type * as Actionscope from 'actionscope'
import type { InPagePanel } from '../support/in-page-panel.ts'
import { expect } from '../support/in-page-test.ts'

declare const api: typeof Actionscope
declare const window: { buildApp: () => void; got: unknown[]; release: () => void }

/** `window.got` collects the payloads of `save`, and `window.release` ends `slow` with an error. */
function buildApp(): void {
  const shop = new api.ActionRegister<{ save: unknown; slow: void }>({ name: 'Shop' })
  const clock = new api.ActionRegister<{ tick: void }>({ name: 'Clock' })
  Object.assign(window, { shop, clock, got: [] })
  shop.register('save', (payload) => void window.got.push(payload), { id: 'keep' })
  shop.register('slow', () => new Promise((_, reject) => (window.release = () => reject(new Error('Late')))))
  clock.register('tick', () => undefined, { id: 'count' })
}

/** Opens a page with `window.shop` and `window.clock`. After a reload, `window.buildApp()` makes them again. */
export async function openTwoContexts({ page, panel }: { page: Page; panel: InPagePanel }): Promise<void> {
  await page.addInitScript(`window.buildApp = ${buildApp.toString()}`)
  await page.setViewportSize({ width: 1300, height: 700 })
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => window.buildApp())
  await expect(panel.connection).toHaveText('Live')
}
