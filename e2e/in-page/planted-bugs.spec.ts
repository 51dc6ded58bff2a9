import { expect } from '../support/in-page-test.ts'
import { button, reading, test } from './sample-app-test.ts'

test.describe('the bug gallery', () => {
  test.beforeEach(({ page }) => page.goto('/gallery.html'))

  test('loses an update only when two transfers overlap', async ({ page }) => {
    await button(page, 'Deposit $50').click()
    await expect(reading(page, 'Balance')).toHaveText('$150.00')
    await button(page, 'Withdraw $20').click()
    await expect(reading(page, 'Balance')).toHaveText('$130.00')
    await expect(page.getByRole('alert')).toHaveCount(0)

    await button(page, 'Do both at once').click()
    await expect(reading(page, 'By the ledger')).toHaveText('$160.00')
    await expect(page.getByRole('alert')).toHaveText('The balance is off by $50.00.')
  })

  test('gives up on the ref that never mounts', async ({ page }) => {
    await page.clock.install({ time: 0 })
    await page.clock.pauseAt(60_000)
    await button(page, 'Enter a coupon').click()
    await expect(reading(page, 'Coupon field')).toHaveText('Waiting…')
    await page.clock.runFor(3000)
    await expect(page.getByRole('alert')).toHaveText('The field never got the focus.')
    await expect(page.getByLabel('Coupon code')).not.toBeFocused()
  })

  test('saves nothing through the action with no handler', async ({ page }) => {
    await button(page, 'Save note').click()
    await expect(page.getByRole('alert')).toContainText('the note was not saved')
    await expect(reading(page, 'Saved note')).toHaveText('None')
  })

  test('freezes for the slow handler', async ({ page }) => {
    await button(page, 'Forecast sales').click()
    await expect(reading(page, 'Next month')).toHaveText(/^\d+ bags$/)
    const symptom = await page.getByRole('alert').innerText()
    expect(Number(/froze for (\d+) ms/.exec(symptom)?.[1])).toBeGreaterThanOrEqual(300)
  })

  test('changes and inserts one row of 10,000, and renders only a few', async ({ page }) => {
    const rows = page.getByRole('table', { name: 'Inventory' }).getByRole('row')
    const total = reading(page, 'Total units')
    const before = Number((await total.innerText()).replaceAll(',', ''))
    await button(page, 'Change one row').click()
    await expect(total).toHaveText((before + 12).toLocaleString('en-US'))

    await button(page, 'Insert a row at the head').click()
    await expect(reading(page, 'Rows')).toHaveText('10,001')
    await expect(rows.nth(1)).toContainText('SKU-10001')

    await page.getByRole('region', { name: 'Inventory rows' }).press('End')
    await expect(rows.last()).toContainText('SKU-10000')
    expect(await rows.count()).toBeLessThan(30)
  })
})
