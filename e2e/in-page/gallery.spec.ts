import { expect, test } from '../support/in-page-test.ts'

test.beforeEach(async ({ page, panel }) => {
  await page.goto('/gallery.html?panel')
  await panel.open('Problems')
  await expect(panel.root.getByRole('heading', { name: 'No problems' })).toBeVisible()
})

test('the lost update is named, with both writes, and each write with the run that awaited it', async ({
  page,
  panel,
}) => {
  await page.getByRole('button', { name: 'Do both at once' }).click()
  await expect(panel.rows('Problems')).toHaveText([
    /^Lost updatewithdraw › debit-balance overwrote balance, just written by deposit › credit-balance/,
  ])
  await panel.rows('Problems').click()
  await expect(panel.region('Evidence').getByRole('insertion')).toHaveText(['15000', '8000'])
  await panel.button('Lost write').click()
  await expect(panel.root.getByRole('tab', { selected: true })).toHaveText('Stores')
  await expect(panel.root.getByRole('insertion')).toHaveText('15000')
  await expect(panel.rows('Changes to balance')).toHaveCount(2)
  await expect(panel.rows('Changes to balance', 'deposit › credit-balance')).toHaveCount(1)
  await expect(panel.rows('Changes to balance', 'withdraw › debit-balance')).toHaveCount(1)
})

test('the dispatch with no handler leads to the handler that was never called', async ({ page, panel }) => {
  await page.getByRole('button', { name: 'Save note' }).click()
  await panel.rows('Problems', 'saveNotes has no handler in GiftNote. Did you mean saveNote?').click()
  await panel.button('Handler store-note').click()
  await expect(panel.grid('Handlers').getByRole('row', { selected: true })).toContainText('store-note')
})

test('the ref that never mounts leads to its wait, and to the handler that waited', async ({
  page,
  panel,
}) => {
  await page.clock.install()
  await panel.open('Refs')
  // The page's time moves only as far as the panel needs, so the wait cannot run out before it is seen.
  await page.clock.pauseAt(Date.now() + 60_000)
  await page.getByRole('button', { name: 'Enter a coupon' }).click()
  await expect
    .poll(() => page.clock.runFor(100).then(() => panel.rows('Refs', 'couponInput').allTextContents()))
    .toEqual([expect.stringMatching(/not mounted.*enterCoupon › focus-coupon/i)])
  await page.clock.fastForward(3000)
  await page.clock.resume()
  await panel.open('Problems')
  await panel.rows('Problems', /Missing ref.*couponInput did not mount/).click()
  await panel.button('Wait for couponInput').click()
  await expect(panel.rows('Refs', 'couponInput')).toContainText(/Not mounted.*Timed out after \d/)
  await expect(panel.rows('History of couponInput')).toHaveText([/Timed out/])
  await panel.button('enterCoupon › focus-coupon').click()
  await expect(panel.grid('Actions').getByRole('row', { selected: true })).toContainText('enterCoupon')
})

test('the slow handler is the only one of three that is marked', async ({ page, panel }) => {
  await page.getByRole('button', { name: 'Forecast sales' }).click()
  await panel.rows('Problems', 'forecastSales › simulate-demand held the page for').click()
  await panel.button('Handler simulate-demand').click()
  await expect(panel.rows('Handlers', 'Slow')).toHaveText([/simulate-demand/])
})

test('the one changed row of 10,000 is named, and a new first row is one insertion', async ({
  page,
  panel,
}) => {
  await page.getByRole('button', { name: 'Change one row' }).click()
  await page.getByRole('button', { name: 'Insert a row at the head' }).click()
  await panel.open('Stores')
  await panel.rows('Stores', 'inventory').click()
  await expect(panel.rows('Changes to inventory')).toHaveText([
    /\[7340\]\.units 97 → 109Warehouse gallery-\S+\.js:\d+ \(no source map\) · restockRow › add-units/,
    /\[0\] addedWarehouse gallery-\S+\.js:\d+ \(no source map\) · insertRow › prepend-row/,
  ])
})

test('the effect that overwrites a value is named in the history of its store', async ({ page, panel }) => {
  await page.getByRole('button', { name: 'Choose express' }).click()
  await panel.open('Stores')
  await panel.rows('Stores', 'shipping').click()
  await expect(panel.rows('Changes to shipping')).toHaveText([
    /click on button "Choose express"/,
    /effect of /,
  ])
})
