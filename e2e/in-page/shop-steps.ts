import type { Locator, Page } from '@playwright/test'
import type { InPagePanel } from '../support/in-page-panel.ts'

/** In the shop: puts mugs in the cart, and pays for them with one of the test cards. */
export async function buyMugs(page: Page, card: 'approved' | 'outage', count = 1): Promise<void> {
  await page.getByRole('button', { name: 'Add Stoneware mug to cart' }).click({ clickCount: count })
  await page.getByRole('button', { name: 'Check out' }).click()
  await page.getByLabel('Email').fill('shopper@example.com')
  await page.getByRole('button', { name: `Use the ${card} test card` }).click()
  await page.getByRole('button', { name: /^Pay/ }).click()
}

/** The shop with two mugs and a bag of beans in its cart, and the panel on the cart. */
export async function fillCart(
  page: Page,
  panel: InPagePanel,
): Promise<{ line: (hasText: RegExp) => Locator; cart: Locator }> {
  await page.goto('/?panel')
  for (const product of ['Stoneware mug', 'House blend', 'Stoneware mug']) {
    await page.getByRole('button', { name: `Add ${product} to cart` }).click()
  }
  await panel.open('Stores')
  await panel.rows('Stores', /^cart/).click()
  return {
    line: (hasText: RegExp) => panel.lines('Value of cart').filter({ hasText }),
    cart: page.getByRole('region', { name: 'Cart' }),
  }
}
