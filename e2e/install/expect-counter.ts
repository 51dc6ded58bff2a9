import { expect } from '@playwright/test'
import { appsOf, open, rowsOf } from '../support/devtools-panel.ts'
import type { Driver } from '../support/driver.ts'
import type { Surface } from '../support/surface.ts'

/** Clicks Add in the app that `driver` shows, and expects the extension to show one app with that dispatch and `stores`. */
export async function expectCounterInDevtools(driver: Driver, stores: string[]): Promise<Surface> {
  await driver.app.getByRole('button', { name: 'Add' }).click()
  await driver.app.getByText(/^Count 3/).waitFor()

  const panel = await driver.openPanel()
  await rowsOf(panel, 'Actions').filter({ hasText: 'add Counter OK' }).click()
  expect(await panel.getByRole('listitem', { name: 'apply' }).text()).toMatch(/wrote count .*0 → 3/)
  await open(panel, 'Stores')
  const names = rowsOf(panel, 'Stores').locator('.store-name')
  await expect.poll(async () => (await names.texts()).sort()).toEqual(stores)
  // A second copy of the runtime that connected would be a second app to choose from.
  expect(await appsOf(panel)).toEqual([])
  return panel
}

/** Expects the Stress view to offer the scenario that the app declared. */
export async function expectScenario(panel: Surface): Promise<void> {
  await open(panel, 'Stress')
  // Firefox counts the options of a closed list as no visible text.
  const offered = (): Promise<string | undefined> =>
    panel.evaluate(() => document.querySelector('[aria-label="What to run"]')?.textContent)
  await expect.poll(offered).toContain('Counting')
}
