import { expect, type Locator } from '@playwright/test'
import type { InPagePanel } from '../support/in-page-panel.ts'

/** The word that says how the run is going. */
export function stateOf(panel: InPagePanel): Locator {
  return panel.root.getByRole('status', { name: 'State of the run' })
}

/** The steps of the failure that the run found. */
export function stepsOf(panel: InPagePanel): Locator {
  return panel.region('Failure').getByRole('listitem')
}

/** Fills in the fields with these labels, and starts a run. */
export async function start(panel: InPagePanel, fields: Record<string, string> = {}): Promise<void> {
  for (const [label, text] of Object.entries(fields))
    await panel.root.getByLabel(label, { exact: true }).fill(text)
  await panel.button('Start').click()
}

/** Runs a scenario until it has broken the app. */
export async function breakWith(panel: InPagePanel, scenario: string): Promise<void> {
  await panel.open('Stress')
  await panel.root.getByLabel('What to run').selectOption(scenario)
  await start(panel, { Seed: '7' })
  await expect(stateOf(panel)).toHaveText('Broken')
}

export const COUNTER = '/pages/playground.html?panel&counter'

export const cellsOf = (panel: InPagePanel, table: string): Locator =>
  panel.root.getByRole('table', { name: table }).getByRole('cell')
