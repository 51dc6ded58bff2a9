import type { Page } from '@playwright/test'

/** In the shop: puts mugs in the cart, and pays for them with one of the test cards. */
export async function buyMugs(page: Page, card: 'approved' | 'outage', count = 1): Promise<void> {
  await page.getByRole('button', { name: 'Add Stoneware mug to cart' }).click({ clickCount: count })
  await page.getByRole('button', { name: 'Check out' }).click()
  await page.getByLabel('Email').fill('shopper@example.com')
  await page.getByRole('button', { name: `Use the ${card} test card` }).click()
  await page.getByRole('button', { name: /^Pay/ }).click()
}
