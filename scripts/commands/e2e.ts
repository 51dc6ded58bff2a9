import { provideBrowser } from '../browsers/provide.ts'
import { buildExtension } from '../build/extension.ts'
import { buildLibrary } from '../build/library.ts'
import { buildTestSite } from '../build/test-site.ts'
import { chosenProjects } from '../chosen-projects.ts'
import { runTool } from '../tools.ts'

/** `npm run e2e -- [Playwright's arguments]`: builds what the chosen tests need, then runs them. */
export async function e2e(args: string[]): Promise<void> {
  if (args.includes('--help') || args.includes('-h')) return runTool('playwright', 'test', '--help')
  const projects = chosenProjects(args)
  const needsChrome = [...projects].some((name) => name !== 'in-page' && name !== 'firefox')

  if (needsChrome || projects.has('in-page')) provideBrowser('chromium')
  if (projects.has('firefox')) provideBrowser('firefox')
  await buildLibrary()
  await buildTestSite({ hasMaps: projects.has('screenshots') })
  if (needsChrome) await buildExtension('chrome')
  if (projects.has('firefox')) await buildExtension('firefox')
  runTool('playwright', 'test', ...args)
}
