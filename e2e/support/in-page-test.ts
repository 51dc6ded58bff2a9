// oxlint-disable no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
import { test as base } from '@playwright/test'
import { recordFailures } from 'actionscope/playwright'
import { LOOPBACK_ONLY } from '../../scripts/browsers/chromium.ts'
import { requireBrowser } from '../../scripts/browsers/provide.ts'
import { InPagePanel } from './in-page-panel.ts'
import { siteAddress } from './serve-site.ts'

export { expect } from '@playwright/test'

/** Playwright's own `test`, in this computer's Chromium, with addresses relative to the test site. */
export const test = base.extend(recordFailures).extend<{ panel: InPagePanel }>({
  panel: ({ page }, provide) => provide(new InPagePanel(page)),
  baseURL: ({}, provide) => provide(siteAddress('/')),
  launchOptions: [
    ({}, provide) => provide({ executablePath: requireBrowser('chromium'), args: [LOOPBACK_ONLY] }),
    { scope: 'worker' },
  ],
})
