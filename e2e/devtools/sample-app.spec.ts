import { expect, test } from '../support/devtools-test.ts'
import { cellsOf, connectionOf, open, rowsOf } from '../support/devtools-panel.ts'
import type { Surface } from '../support/surface.ts'

const add = (app: Surface, product: string) =>
  app.getByRole('button', { name: `Add ${product} to cart` }).click()

test('an action dispatched before the panel opened is there', async ({ driver }) => {
  await driver.goto('/')
  await add(driver.app, 'Stoneware mug')
  const panel = await driver.openPanel()

  await expect
    .poll(() => rowsOf(panel, 'Actions').texts())
    .toEqual([
      'Time Action Context Status Duration Payload or change By',
      expect.stringMatching(/^\d\d:\d\d:\d\d\.\d{3} loadCatalogue Shop OK /),
      expect.stringMatching(/ addToCart Shop OK .* \{productId: "mug"\} .*click on button/),
    ])
})

test('adding to the cart shows the action, its handlers’ stats and the cart’s diff', async ({ driver }) => {
  await driver.goto('/')
  const panel = await driver.openPanel()
  await add(driver.app, 'Stoneware mug')
  await add(driver.app, 'Stoneware mug')

  await expect.poll(() => rowsOf(panel, 'Actions').filter({ hasText: 'addToCart' }).count()).toBe(2)
  await rowsOf(panel, 'Actions').last().click()
  expect(await panel.getByRole('tree', { name: 'Payload' }).text()).toContain('productId: "mug"')
  expect(await panel.getByRole('listitem', { name: 'check-stock' }).text()).toContain('OK')
  await expect
    .poll(() => panel.getByRole('listitem', { name: 'add-line' }).text())
    .toMatch(/wrote cart useCartHandlers index-\S+\.js:\d+ \(no source map\) \[0\]\.quantity 1 → 2/)

  await open(panel, 'Handlers')
  const time = expect.stringMatching(/\d m?s$/)
  await expect
    .poll(() => cellsOf(panel, 'Handlers', 'add-line'))
    .toEqual(['addToCart', 'add-line', 'Shop', '20', '2', '0', '0', time, time, time, time, ''])

  await open(panel, 'Stores')
  await rowsOf(panel, 'Stores').filter({ hasText: 'cart' }).click()
  expect(await panel.getByRole('tree', { name: 'Value of cart' }).text()).toContain('quantity: 2')
  expect(await panel.getByRole('region', { name: 'Diff' }).text()).toMatch(
    /\[0\]\.quantity 1 → 2 By useCartHandlers index-\S+\.js:\d+ \(no source map\) in addToCart › add-line/,
  )
})

test('opening and closing a dialog flips its ref’s mount state', async ({ driver }) => {
  await driver.goto('/')
  const panel = await driver.openPanel()
  await open(panel, 'Refs')
  await add(driver.app, 'Stoneware mug')
  const stateAndTarget = async () => (await cellsOf(panel, 'Refs', 'checkoutDialog')).slice(2, 4)

  await expect.poll(stateAndTarget).toEqual(['Not mounted', ''])
  await driver.app.getByRole('button', { name: 'Check out' }).click()
  await expect.poll(stateAndTarget).toEqual(['Mounted', expect.stringMatching(/^<dialog/)])
  await driver.app.getByRole('button', { name: 'Close' }).click()
  await expect.poll(stateAndTarget).toEqual(['Not mounted', ''])
})

test('a stress test started in the panel runs in the page and reports true counts', async ({ driver }) => {
  await driver.goto('/')
  await add(driver.app, 'Stoneware mug')
  const panel = await driver.openPanel()
  await open(panel, 'Stress')
  const cart = () => driver.app.getByRole('region', { name: 'Cart' }).text()
  const before = await cart()
  await panel.getByRole('checkbox', { name: 'addToCart' }).click()
  await panel.getByLabel('Count').fill('30')
  await panel.getByLabel('Interval (ms)').fill('1')
  await panel.getByRole('button', { name: 'Start' }).click()

  // The shop had 24 mugs, and one was in the cart already.
  await expect
    .poll(() => panel.getByRole('region', { name: 'Stress report' }).text())
    .toMatch(/^Finished .* Total 30 Successful 23 Failed 7 .* Mean response \S+ ms /)
  expect(await cart()).toBe(before)
})

test('after a reload the panel is live again', async ({ driver }) => {
  await driver.goto('/')
  const panel = await driver.openPanel()
  await add(driver.app, 'Stoneware mug')
  await rowsOf(panel, 'Actions').filter({ hasText: '"mug"' }).waitFor()

  await driver.reload()
  await add(driver.app, 'House blend')
  await rowsOf(panel, 'Actions').filter({ hasText: '"beans"' }).waitFor()
  expect(await rowsOf(panel, 'Actions').count()).toBe(3)
  expect(await connectionOf(panel)).toBe('Live')
})
