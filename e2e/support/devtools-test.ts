import { test as base } from '@playwright/test'
import { attachRecordings } from '../../plugins/playwright/attach-recordings.ts'
import type { BrowserKind } from '../../scripts/browsers/find.ts'
import { requireBrowser } from '../../scripts/browsers/provide.ts'
import { driveChromium } from './chromium-driver.ts'
import type { DrivenBrowser, Driver } from './driver.ts'
import { driveFirefox } from './firefox-driver.ts'

export { expect } from '@playwright/test'

/** What a project in `playwright.config.ts` chooses. */
export interface DevtoolsOptions {
  browserKind: BrowserKind
}

const drive = { chromium: driveChromium, firefox: driveFirefox }

/** A `test` with a `driver`: a new tab, in a browser that has the built extension. */
export const test = base.extend<{ driver: Driver }, DevtoolsOptions & { drivenBrowser: DrivenBrowser }>({
  browserKind: ['chromium', { option: true, scope: 'worker' }],

  drivenBrowser: [
    async ({ browserKind }, provide) => {
      const browser = await drive[browserKind](requireBrowser(browserKind))
      await provide(browser)
      await browser.close()
    },
    { scope: 'worker', timeout: 90_000 },
  ],

  async driver({ drivenBrowser }, provide, testInfo) {
    const session = await drivenBrowser.newSession()
    await provide(session)
    if (testInfo.status !== testInfo.expectedStatus && session.isPanelOpen()) {
      const path = testInfo.outputPath('devtools.png')
      await session.screenshot(path)
      await testInfo.attach('DevTools', { path })
    }
    await attachRecordings(testInfo, [session.app])
    await session.close()
  },
})
