import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'

/** The panel's tag, and the global that the bridge installs. A minifier keeps both. */
const TOOLS = /actionscope-panel|actionscopeStress/

/** Expects the scripts of a production build to hold the counter, but neither the panel nor the bridge. */
export function expectNoTools(folder: string): void {
  const scripts = readdirSync(folder).filter((file) => file.endsWith('.js'))
  const holding = (pattern: RegExp): string[] =>
    scripts.filter((file) => pattern.test(readFileSync(join(folder, file), 'utf8')))
  expect(holding(/, clicks /)).not.toEqual([])
  expect(holding(TOOLS)).toEqual([])
}
