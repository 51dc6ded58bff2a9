import type { Locator, Page } from '@playwright/test'
import { expectNothingSerious } from '../support/axe.ts'
import { expect, test } from '../support/in-page-test.ts'
import { breakWith } from './stress-steps.ts'

/** Has axe look at the panel as it stands, in each theme. */
async function expectAccessible(page: Page, where: string) {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme })
    await expect(page.locator('actionscope-panel .panel')).toHaveAttribute('data-theme', colorScheme)
    await expectNothingSerious(page, `${where}, in ${colorScheme}`)
  }
}

test('axe finds nothing serious in any view, and Escape closes each detail pane back to its list', async ({
  page,
  panel,
}) => {
  test.slow()
  await page.goto('/gallery.html?panel')
  // Most of the gallery's bugs, so that every view has something to show.
  for (const name of ['Enter a coupon', 'Do both at once', 'Save note', 'Forecast sales'])
    await page.getByRole('button', { name }).click()

  for (const view of ['Actions', 'Handlers', 'Stores', 'Refs', 'Logs', 'Problems', 'Stress']) {
    await panel.open(view)
    if (view !== 'Stress') await panel.rows(view).first().click()
    await expectAccessible(page, view)
    if (view === 'Stores' || view === 'Stress') continue
    await panel.button('Close details').press('Escape')
    await expect(panel.button('Close details')).toHaveCount(0)
    await expect(panel.grid(view)).toBeFocused()
  }

  await panel.open('Actions')
  await panel.button('Dispatch…').click()
  await expectAccessible(page, 'The dispatch form')
  await panel.root.getByRole('textbox', { name: 'Payload' }).press('Escape')
  await expect(panel.grid('Actions')).toBeFocused()

  await panel.open('Stores')
  await panel.rows('Stores', /^ledger/).click()
  await panel.button('Pin').click()
  await panel.button('Edit').click()
  await page.keyboard.type('{ oops')
  await expectAccessible(page, 'The value editor')
  await panel.root.getByRole('searchbox').fill('deposit')
  await panel.button('Compare').click()
  await panel.root.getByRole('slider').press('Home')
  await expectAccessible(page, 'The past')
})

test('axe would find text that is too faint', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await panel.connection.evaluate((element) => element.style.setProperty('color', '#ddd'))
  await expect(expectNothingSerious(page, 'Faint')).rejects.toThrow('color-contrast')
})

test('axe finds nothing serious in a failure’s report', async ({ page, panel }) => {
  await page.goto('/gallery.html?panel')
  await breakWith(panel, 'Wallet')
  await panel.root.getByLabel('Add a fault').selectOption('deposit › credit-balance')
  await expectAccessible(page, 'Stress')
})

test('a whole investigation by keyboard: from a problem to its write, its action, and a corrected value', async ({
  page,
  panel,
}) => {
  const { keyboard } = page
  const tabTo = async (target: Locator, key = 'Tab') => {
    await target.waitFor()
    for (
      let presses = 0;
      presses < 25 && !(await target.evaluate((element) => element.matches(':focus')));
      presses++
    ) {
      await keyboard.press(key)
    }
    await expect(target).toBeFocused()
  }
  const openTab = panel.root.getByRole('tab', { selected: true })
  const turnTo = async (view: string, key: string) => {
    await tabTo(openTab, 'Shift+Tab')
    for (let presses = 0; presses < 7 && !(await openTab.textContent())!.startsWith(view); presses++)
      await keyboard.press(key)
    await expect(openTab).toContainText(view)
  }

  await page.goto('/gallery.html?panel')
  await tabTo(page.getByRole('button', { name: 'Do both at once' }))
  await keyboard.press('Enter')
  await tabTo(openTab)
  await turnTo('Problems', 'ArrowRight')

  await tabTo(panel.grid('Problems'))
  await keyboard.press('ArrowDown')
  await tabTo(panel.button('Lost write'))
  await keyboard.press('Enter')
  await expect(panel.region('Diff').getByRole('insertion')).toHaveText('15000')

  await tabTo(panel.region('Diff').getByRole('button', { name: 'deposit › credit-balance' }))
  await keyboard.press('Enter')
  await expect(panel.region('Action details')).toContainText('amount: 5000')

  await turnTo('Stores', 'ArrowRight')
  await tabTo(panel.root.getByRole('tree', { name: 'Value of balance' }))
  await keyboard.press('F2')
  await keyboard.type('13000')
  await keyboard.press('Enter')
  await expect(panel.lines('Value of balance')).toHaveText('13000')
  await expect(page.getByRole('region', { name: 'Lost update' }).getByRole('alert')).toHaveCount(0)
})
