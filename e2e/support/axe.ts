import AxeBuilder from '@axe-core/playwright'
import { expect, type Page } from '@playwright/test'

/** Has axe look at the docked panel. `where` leads each complaint. */
export async function expectNothingSerious(page: Page, where: string): Promise<void> {
  // The dock stands beside the body, where axe finds no backgrounds and so judges no contrast.
  await page.locator('actionscope-panel').evaluate((host) => {
    if (host.parentElement !== document.body) document.body.append(host)
  })
  const { violations } = await new AxeBuilder({ page })
    // The panel has no frames, so axe need not open another page to put its results together.
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .include('actionscope-panel')
    .analyze()
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
  expect(
    serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${where}, ${id}: ${html} ${failureSummary}`),
    ),
  ).toEqual([])
}
