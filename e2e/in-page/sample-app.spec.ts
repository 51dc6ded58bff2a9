import type { Page } from '@playwright/test'
import { expect, test as base } from '../support/in-page-test.ts'
import { buyMugs } from './shop-steps.ts'

// The planted bugs are quiet ones, so neither page may throw or have React or the runtime complain.
const test = base.extend({
  page: async ({ page }, provide) => {
    const complaints: string[] = []
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (message) => {
      if (message.type() === 'error') complaints.push(message.text())
    })
    await provide(page)
    expect(complaints).toEqual([])
  },
})

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const reading = (page: Page, name: string) => page.getByRole('status', { name, exact: true })
const products = (page: Page) => page.getByRole('list', { name: 'Products' }).getByRole('heading')
const dialog = (page: Page) => page.getByRole('dialog', { name: 'Checkout' })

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
