import { defineConfig } from '@playwright/test'
import type { DevtoolsOptions } from './e2e/support/devtools-test.ts'
import { inDist } from './scripts/paths.ts'

/** These are no part of `npm test`. Each runs through the npm script of its name. */
const ON_REQUEST = ['screenshots', 'soak', 'bench']

export default defineConfig<object, DevtoolsOptions>({
  globalSetup: './e2e/support/serve-site.ts',
  // Runs that build side by side must not empty each other's results.
  outputDir: process.env['ACTIONSCOPE_DIST'] ? inDist('test-results') : 'test-results',
  testMatch: '*.spec.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env['CI']),
  workers: 2,
  reporter: 'list',
  timeout: 60_000,
  expect: { timeout: 15_000 },
  projects: [
    // First and in one worker: the package is packed once, and other tests run while these wait for npm.
    { name: 'install', testDir: 'e2e/install', workers: 1, timeout: 300_000 },
    { name: 'firefox', testDir: 'e2e/devtools', grepInvert: /@chromium/, use: { browserKind: 'firefox' } },
    { name: 'chromium', testDir: 'e2e/devtools', use: { browserKind: 'chromium' } },
    {
      name: 'in-page',
      testDir: 'e2e/in-page',
      use: { viewport: { width: 1300, height: 900 }, screenshot: 'only-on-failure' },
    },
    ...ON_REQUEST.filter((name) => name === process.env['npm_lifecycle_event']).map((name) => ({
      name,
      testDir: `e2e/${name}`,
    })),
  ],
})
