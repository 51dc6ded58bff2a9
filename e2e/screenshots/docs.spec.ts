import { inProject } from '../../scripts/paths.ts'
import { open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

const picture = (name: string) => inProject(`docs/images/${name}.png`)

test('the pictures of the shop', async ({ driver }) => {
  const press = (name: string | RegExp) => driver.app.getByRole('button', { name }).click()
  await driver.goto('/')
  const panel = await driver.openPanel()
  await driver.setSize(1200, 700)
  for (const product of ['Stoneware mug', 'House blend', 'Stoneware mug'])
    await press(`Add ${product} to cart`)
  await press('Check out')
  await driver.app.getByLabel('Email').fill('shopper@example.com')
  for (const card of ['declined', 'outage', 'approved']) {
    await press(`Use the ${card} test card`)
    await press(/^Pay \$/)
  }
  await press('Continue shopping')

  await expect.poll(() => panel.getByRole('row').filter({ hasText: 'closeCheckout' }).count()).toBe(1)
  await rowsOf(panel, 'Actions')
    .filter({ hasText: /placeOrder.*Error/ })
    .click()
  await panel.getByRole('listitem', { name: 'pay' }).waitFor()
  await driver.screenshot(picture('actions'))

  await driver.setSize(1200, 665)
  await open(panel, 'Stores')
  await rowsOf(panel, 'Stores').filter({ hasText: 'stock' }).click()
  await panel.getByRole('treeitem', { name: /^mug/ }).click()
  await panel.getByText('History of mug').waitFor()
  await driver.screenshot(picture('stores'))
})

test('the pictures of the gallery', async ({ driver }) => {
  await driver.goto('/gallery.html')
  const panel = await driver.openPanel()
  await driver.setSize(1100, 620)
  for (const name of ['Do both at once', 'Save note', 'Forecast sales', 'Change one row', 'Deposit $50']) {
    await driver.app.getByRole('button', { name }).click()
  }
  await open(panel, 'Problems')
  await rowsOf(panel, 'Problems').filter({ hasText: 'Lost update' }).click()
  await panel.getByRole('region', { name: 'Evidence' }).waitFor()
  await driver.screenshot(picture('problems'))

  await driver.setSize(1100, 280)
  await open(panel, 'Handlers')
  await panel.getByRole('button', { name: 'Total' }).click()
  await driver.screenshot(picture('handlers'))
})
