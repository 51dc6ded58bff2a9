import type { Page } from '@playwright/test'
import { expect } from '../support/in-page-test.ts'
import { button, dialog, products, reading, test } from './sample-app-test.ts'
import { buyMugs } from './shop-steps.ts'

test.describe('the shop', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/')
    await expect(products(page)).toHaveCount(8)
  })

  test('searches once the typing has stopped', async ({ page }) => {
    await page.clock.install({ time: 0 })
    await page.clock.pauseAt(60_000)
    await page.getByRole('searchbox').pressSequentially('glass')
    await page.clock.runFor(200)
    await expect(page.getByRole('searchbox')).toHaveValue('glass')
    await expect(products(page)).toHaveCount(8)

    await page.clock.runFor(100)
    await expect(products(page)).toHaveText(['Glass carafe', 'French press'])
  })

  test('offers a way back from a search that finds nothing', async ({ page }) => {
    await page.getByRole('searchbox').fill('teapot')
    await button(page, 'Clear search').click()
    await expect(products(page)).toHaveCount(8)
    await expect(page.getByRole('searchbox')).toBeFocused()
  })

  test('prices the cart, with free shipping from $75', async ({ page }) => {
    await button(page, 'Add Stoneware mug to cart').click()
    await expect(reading(page, 'Total')).toHaveText('$24.00')
    await button(page, 'Add Gooseneck kettle to cart').click()
    await expect(reading(page, 'Total')).toHaveText('$82.00')
    await button(page, 'One fewer Stoneware mug').click()
    await expect(reading(page, 'Total')).toHaveText('$70.00')
    await expect(page.getByRole('region', { name: 'Cart' }).getByRole('listitem')).toHaveCount(1)
  })

  test('sells no more than it has, and takes back what leaves the cart', async ({ page }) => {
    const add = button(page, 'Add Hand grinder to cart')
    for (let press = 0; press < 3; press++) await add.press('Enter')
    await expect(reading(page, 'Quantity of Hand grinder')).toHaveText('2')
    await expect(add).toBeDisabled()

    await button(page, 'One fewer Hand grinder').click()
    await expect(page.getByText('Only 1 left')).toBeVisible()
    await expect(add).toBeEnabled()
  })
})

test.describe('the checkout', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/')
    await button(page, 'Add Hand grinder to cart').click()
    await button(page, 'Check out').click()
  })

  async function pay(page: Page, cardNumber: string) {
    await page.getByLabel('Email').fill('you@example.com')
    await page.getByLabel('Card number').fill(cardNumber)
    await button(page, 'Pay $89.00').click()
  }

  test('takes the focus, and gives it back on Escape, even after a click outside', async ({ page }) => {
    await expect(page.getByLabel('Email')).toBeFocused()
    await page.mouse.click(5, 5)
    await page.keyboard.press('Escape')
    await expect(page.locator('dialog')).toHaveCount(0)
    await expect(button(page, 'Check out')).toBeFocused()
  })

  test('points to the field that is invalid', async ({ page }) => {
    await pay(page, '4242')
    await expect(page.getByLabel('Card number')).toHaveAccessibleDescription(
      'Enter the 16 digits of the card.',
    )
    await expect(page.getByLabel('Card number')).toBeFocused()
    await expect(page.getByLabel('Email')).toHaveAttribute('aria-invalid', 'false')
  })

  for (const [outcome, cardNumber, message] of [
    ['a declined card', '4000 0000 0000 0002', 'Your card was declined'],
    ['an outage', '4000 0000 0000 0119', 'We could not reach the bank'],
  ]) {
    test(`keeps the cart after ${outcome}, for another try`, async ({ page }) => {
      await pay(page, cardNumber)
      await expect(dialog(page).getByRole('alert')).toContainText(message)
      await button(page, 'Use the approved test card').click()
      await button(page, 'Pay $89.00').click()
      await expect(dialog(page)).toContainText('Order 1001 is confirmed')
    })
  }

  test('confirms a paid order, empties the cart and leaves the stock sold', async ({ page }) => {
    await pay(page, '4242 4242 4242 4242')
    await expect(dialog(page)).toContainText('$89.00 paid by you@example.com')
    await button(page, 'Continue shopping').click()
    await expect(page.getByRole('link', { name: 'Cart, 0 items' })).toBeVisible()
    await expect(page.getByText('Only 1 left')).toBeVisible()
  })
})

test('the pages keep the query string between them, and run under a strict CSP', async ({ page }) => {
  await page.route(/\/(gallery\.html)?\?kept$/, async (route) => {
    const response = await route.fetch()
    await route.fulfill({
      response,
      headers: { ...response.headers(), 'content-security-policy': "default-src 'self'" },
    })
  })
  await page.goto('/?kept')
  await page.getByRole('link', { name: 'Bug gallery' }).click()
  await expect(page).toHaveURL('/gallery.html?kept')
  await expect(page.getByRole('cell', { name: 'SKU-00001' })).toBeAttached()
  await page.getByRole('link', { name: 'Shop' }).click()
  await expect(page).toHaveURL('/?kept')
  await expect(products(page)).toHaveCount(8)
})

test.describe('built by the React Compiler', () => {
  /** Whether the component that rendered the element has the cache that only compiled code asks for. */
  const isCompiled = (element: any) => {
    const fiber = element[Object.keys(element).find((key) => key.startsWith('__reactFiber$'))!]
    return Boolean(fiber._debugOwner.updateQueue?.memoCache)
  }

  test('the shop searches, follows its shortcuts, points to an invalid field, sells and logs', async ({
    page,
  }) => {
    await page.goto('/')
    expect(await page.getByRole('searchbox').evaluate(isCompiled)).toBe(false)
    await page.goto('/compiled/')
    expect(await page.getByRole('searchbox').evaluate(isCompiled)).toBe(true)

    await page.keyboard.press('/')
    await page.keyboard.type('mug')
    await expect(products(page)).toHaveText(['Stoneware mug'])
    await button(page, 'Add Stoneware mug to cart').click()
    await expect(reading(page, 'Total')).toHaveText('$24.00')
    await page.keyboard.press('c')
    await button(page, 'Pay $24.00').click()
    await expect(page.getByLabel('Email')).toHaveAttribute('aria-invalid', 'true')
    await expect(page.getByLabel('Email')).toBeFocused()
    await page.keyboard.press('Escape')

    await buyMugs(page, 'approved')
    await expect(dialog(page)).toContainText('Order 1001 is confirmed')
    await button(page, 'Continue shopping').click()
    await button(page, 'Activity log').click()
    await expect(page.getByRole('log')).toContainText('The form is invalid')
  })

  test('the gallery shows its lost update, and follows a change of the large table', async ({ page }) => {
    await page.goto('/compiled/gallery.html')
    expect(await button(page, 'Do both at once').evaluate(isCompiled)).toBe(true)
    await button(page, 'Do both at once').click()
    await expect(page.getByRole('alert')).toHaveText('The balance is off by $50.00.')
    await button(page, 'Insert a row at the head').click()
    await expect(page.getByRole('table', { name: 'Inventory' }).getByRole('row').nth(1)).toContainText(
      'SKU-10001',
    )
  })
})
