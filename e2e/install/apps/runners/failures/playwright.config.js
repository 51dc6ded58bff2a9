import launchOptions from './launch-options.js'

export default {
  testMatch: '*.playwright.ts',
  outputDir: '../test-results/playwright',
  use: { launchOptions },
}
