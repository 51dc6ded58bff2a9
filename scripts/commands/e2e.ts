import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter'
import { provideBrowser } from '../browsers/provide.ts'
import { buildExtension } from '../build/extension.ts'
import { buildLibrary } from '../build/library.ts'
import { buildTestSite } from '../build/test-site.ts'
import { readTool, runTool } from '../tools.ts'

/** `npm run e2e -- [Playwright's arguments]`: builds what the chosen tests need, then runs them. */
export async function e2e(args: string[]): Promise<void> {
  const { suites } = JSON.parse(
    readTool('playwright', 'test', ...args, '--list', '--reporter=json'),
  ) as JSONReport
  const projects = new Set(suites.flatMap(projectsIn))
  const needsChrome = [...projects].some((name) => name !== 'in-page' && name !== 'firefox')

  if (needsChrome || projects.has('in-page')) provideBrowser('chromium')
  if (projects.has('firefox')) provideBrowser('firefox')
  await buildLibrary()
  await buildTestSite()
  if (needsChrome) await buildExtension('chrome')
  if (projects.has('firefox')) await buildExtension('firefox')
  runTool('playwright', 'test', ...args)
}

function projectsIn({ specs, suites = [] }: JSONReportSuite): string[] {
  return [
    ...specs.flatMap(({ tests }) => tests.map((test) => test.projectName)),
    ...suites.flatMap(projectsIn),
  ]
}
