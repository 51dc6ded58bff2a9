import { expect, test } from '../support/in-page-test.ts'

declare const api: any

test.describe('in the shop', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/?panel')
    await page.getByRole('button', { name: 'Add Stoneware mug to cart' }).click()
  })

  test('a shortcut focuses the search, and the panel says what it was', async ({ page, panel }) => {
    const search = page.getByRole('searchbox', { name: 'Search products' })
    await page.keyboard.press('ControlOrMeta+k')
    await expect(search).toBeFocused()
    await panel.rows('Actions', 'find-product').click()
    const details = panel.region('Action details')
    await expect(details).toContainText('Search the products (Shopping · / · mod+k)')
    await expect(details).toContainText('triggered by keyboard (mod+k)')
  })

  test('typing in a field or in editable content sets off no shortcut', async ({ page }) => {
    await page.keyboard.press('/')
    await page.keyboard.type('c/l?')
    await expect(page.getByRole('searchbox', { name: 'Search products' })).toHaveValue('c/l?')

    const heading = page.getByRole('heading', { level: 1 })
    await heading.evaluate((element) => element.setAttribute('contenteditable', ''))
    await heading.pressSequentially('c/l?')
    await expect(heading).toContainText('c/l?')
    await expect(page.getByRole('dialog')).toHaveCount(0)
  })

  test('the sheet lists the catalogue, and gives the focus back', async ({ page }) => {
    await page.keyboard.press('Shift+?')
    const sheet = page.getByRole('dialog', { name: 'Keyboard shortcuts' })
    await expect(sheet.getByRole('heading', { level: 3 })).toHaveText(['Shopping', 'Help'])
    await expect(sheet.getByRole('definition')).toHaveText(['/', / k$/, 'c', '?', 'l', 'esc'])
    await page.keyboard.press('Escape')
    await expect(sheet).toHaveCount(0)
    await expect(page.getByRole('button', { name: 'Add Stoneware mug to cart' })).toBeFocused()
  })

  test('an entry shows in the page’s log and in the panel, which a clear leaves alone', async ({
    page,
    panel,
  }) => {
    await page.keyboard.press('c')
    await page.getByRole('button', { name: /^Pay/ }).click()
    await page.keyboard.press('Escape')
    await page.getByRole('button', { name: 'Activity log' }).click()

    const log = page.getByRole('dialog', { name: 'Activity log' })
    await log.getByLabel('Filter entries').fill('invalid')
    await expect(log.getByRole('listitem')).toHaveText([/WARN action The form is invalid/])
    await log.getByText('Details').click()
    await expect(log.getByRole('listitem')).toContainText('"email":')
    await log.getByRole('button', { name: 'Clear' }).click()
    await expect(log.getByRole('log')).toHaveText('No entries.')

    await panel.open('Logs')
    await expect(panel.rows('Logs', 'The form is invalid')).toHaveCount(1)
  })
})

test('emitted events and handled errors reach the Logs view', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    new api.EventBus().scope('cart').emit('added', { id: 7 })
    for (let time = 0; time < 10; time++)
      api.ErrorHandlers.store('Not saved', { key: 'cart' }, new Error('full'))
  })
  await panel.open('Logs')
  await expect(panel.rows('Logs')).toHaveText([
    /cart:added\{id: 7\}/,
    /store: Not saved\{context/,
    /store: Not saved \(10 times\)/,
  ])
})
