import { inProject } from '../../scripts/paths.ts'
import { expect, test } from '../support/devtools-test.ts'

const picture = (name: string) => inProject(`docs/images/${name}.png`)

test('the picture in the README', async ({ driver }) => {
  const press = (name: string | RegExp) => driver.app.getByRole('button', { name }).click()
  await driver.goto('/')
  const panel = await driver.openPanel()
  await driver.setSize(1100, 440)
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
  await panel.getByRole('row').filter({ hasText: 'addToCart' }).last().click()
  await panel.getByRole('tree', { name: 'Payload' }).waitFor()
  await driver.screenshot(picture('panel'))
})
