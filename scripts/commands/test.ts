import { MissingBrowser, provideBrowser } from '../browsers/provide.ts'
import { zipExtensions } from '../build/extension-zips.ts'
import { buildTestSite } from '../build/test-site.ts'
import { Failure } from '../failure.ts'
import { checkPackage } from '../package/check-package.ts'
import { runTool } from '../tools.ts'
import { build } from './build.ts'
import { docs } from './docs.ts'

/** `npm test`: every check, the quickest first. It stops at the first that fails. */
export async function test(args: string[]): Promise<void> {
  if (args.length > 0) {
    throw new Failure(
      'npm test runs everything. To choose, use "npm run test:unit -- …" or "npm run e2e -- …".',
    )
  }
  await step('Format', () => runTool('oxfmt', '--check'))
  await step('Lint', () => runTool('oxlint', '--type-aware', '--deny-warnings'))
  await step('Types', () => runTool('tsc', '--noEmit'))
  await step('Unused files, exports and dependencies', () => runTool('knip', '--no-progress'))
  await step('Examples in the docs', docs)
  await step('Unit tests', () => runTool('vitest', 'run', '--project', '!runtime-*'))
  await step('Build', () => build().then(() => buildTestSite()))
  await step('The built package', checkPackage)
  await step('The tests of the runtime on the built package', () =>
    runTool('vitest', 'run', '--config', 'vitest.built.config.ts'),
  )
  await step('The zips of the extension', zipExtensions)
  await step('End-to-end tests', endToEnd)
}

function endToEnd(): void {
  provideBrowser('chromium')
  const noFirefox = whyNoFirefox()
  const projects = noFirefox ? ['--project', 'install', 'chromium', 'in-page'] : []
  runTool('playwright', 'test', ...projects)
  const rule = '!'.repeat(72)
  if (noFirefox) console.warn(`\n${rule}\nSKIPPED: every test in Firefox.\n${noFirefox}\n${rule}`)
}

function whyNoFirefox(): string | undefined {
  try {
    provideBrowser('firefox')
    return undefined
  } catch (error) {
    if (error instanceof MissingBrowser && !process.env['CI']) return error.message
    throw error
  }
}

async function step(title: string, run: () => Promise<void> | void): Promise<void> {
  console.log(`\n▶ ${title}`)
  const began = performance.now()
  await run()
  console.log(`✓ ${title} (${((performance.now() - began) / 1000).toFixed(1)} s)`)
}
