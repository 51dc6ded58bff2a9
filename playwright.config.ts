import { defineConfig } from '@playwright/test'
import type { DevtoolsOptions } from './e2e/support/devtools-test.ts'
import { inDist } from './scripts/paths.ts'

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
    { name: 'firefox', testDir: 'e2e/devtools', use: { browserKind: 'firefox' } },
    { name: 'chromium', testDir: 'e2e/devtools', use: { browserKind: 'chromium' } },
    {
      name: 'in-page',
      testDir: 'e2e/in-page',
      use: { viewport: { width: 1300, height: 900 }, screenshot: 'only-on-failure' },
    },
    // It rewrites the pictures in docs/, so it runs only when it is asked for.
    ...(process.env['npm_lifecycle_event'] === 'screenshots'
      ? [{ name: 'screenshots', testDir: 'e2e/screenshots' }]
      : []),
  ],
})
