import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter'
import { Failure } from './failure.ts'
import { readTool } from './tools.ts'

/** The Playwright projects whose tests these arguments choose. Throws Playwright's reason if it rejects them. */
export function chosenProjects(args: string[]): Set<string> {
  const rejection = (reason: string): Failure =>
    new Failure(`${reason.trim()}\n\nFailed: npx playwright test ${args.join(' ')}`)
  // `--list` comes first: a last option that lacks its value would take it, and the tests would run.
  const output = readTool('playwright', 'test', '--list', ...args, '--reporter=json')
  let report: JSONReport
  try {
    report = JSON.parse(output) as JSONReport
  } catch {
    throw rejection(output)
  }
  if (report.errors.length > 0) throw rejection(report.errors.map(({ message }) => message).join('\n'))
  return new Set(report.suites.flatMap(projectsIn))
}

function projectsIn({ specs, suites = [] }: JSONReportSuite): string[] {
  return [
    ...specs.flatMap(({ tests }) => tests.map((test) => test.projectName)),
    ...suites.flatMap(projectsIn),
  ]
}
