import { expect, test } from '../support/in-page-test.ts'
import { fillCart } from './shop-steps.ts'

declare const api: any
declare const window: any

test('clearing the history while in the past brings the app back to the present', async ({ page, panel }) => {
  const { cart } = await fillCart(page, panel)
  await panel.root.getByRole('slider', { name: 'Moment' }).press('Home')
  await expect(cart).not.toContainText('House blend')
  await panel.open('Actions')
  await panel.button('Clear all history').click()
  await expect(cart).toContainText('House blend')
  await expect(panel.root.getByRole('status', { name: 'Time travel' })).toHaveCount(0)
})

test('the slider takes the app back in time, and a dispatch brings it to the present', async ({
  page,
  panel,
}) => {
  const { cart } = await fillCart(page, panel)
  const slider = panel.root.getByRole('slider', { name: 'Moment' })
  const sign = panel.root.getByRole('status', { name: 'Time travel' })
  for (let step = 0; step < 4; step++) await slider.press('ArrowLeft')
  await expect(sign).toContainText(/In the past.*The app shows it too/)
  await expect(cart).not.toContainText('House blend')
  await expect(panel.lines('Value of cart')).toHaveCount(2)
  await expect(panel.button('Edit')).toBeDisabled()

  await panel.button('Back to the present').click()
  await expect(cart).toContainText('House blend')
  await expect(sign).toHaveCount(0)

  for (let step = 0; step < 4; step++) await slider.press('ArrowLeft')
  await expect(cart).not.toContainText('House blend')
  await page.getByRole('button', { name: 'Add Hand grinder to cart' }).click()
  await expect(sign).toHaveText('The app dispatched addToCart, so the stores are back in the present.')
  await expect(panel.lines('Value of cart')).toHaveCount(4)
})

test('a look at the past leaves a persisted store’s saved value alone', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const Saved = () =>
      api.React.createElement(
        'h1',
        null,
        api.useStoreValue((window.saved = api.usePersistedStore('saved', 'old'))),
      )
    api
      .createRoot(document.body.appendChild(document.createElement('div')))
      .render(api.React.createElement(Saved))
  })
  await panel.open('Stores')
  await expect(panel.lines('Value of saved')).toHaveText('"old"')
  await page.evaluate(() => window.saved.setValue('new'))
  await panel.rows('Changes to saved').waitFor()
  await panel.root.getByRole('slider').press('Home')
  await expect(page.locator('h1')).toHaveText('old')
  expect(await page.evaluate(() => localStorage.getItem('saved'))).toBe('"new"')
})

test('any two moments can be compared', async ({ page, panel }) => {
  await fillCart(page, panel)
  const slider = panel.root.getByRole('slider')
  for (let step = 0; step < 2; step++) await slider.press('ArrowLeft')
  await panel.button('Compare').click()
  for (let step = 0; step < 2; step++) await slider.press('ArrowLeft')
  const comparison = panel.region('Comparison')
  await expect(comparison.getByRole('region', { name: 'stock' }).getByRole('listitem')).toHaveText(
    'beans500→499',
  )
  await expect(comparison.getByRole('region', { name: 'cart' }).getByRole('listitem')).toHaveText(
    /^\[1\]added/,
  )
  await slider.press('End')
  await expect(comparison.getByRole('region', { name: 'stock' }).getByRole('listitem')).toHaveText('mug23→22')
})
