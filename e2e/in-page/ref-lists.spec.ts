import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

test('the checkout focuses its first invalid field, and the panel lists the fields', async ({
  page,
  panel,
}) => {
  await page.goto('/?panel')
  await panel.open('Refs')
  await page.getByRole('button', { name: 'Add Stoneware mug to cart' }).click()
  await page.getByRole('button', { name: 'Check out' }).click()
  await expect(panel.rows('Refs', 'checkoutField')).toHaveText([/Mounted.*input/, /Mounted.*input/])

  const pay = page.getByRole('button', { name: /^Pay/ })
  await pay.click()
  await expect(page.getByLabel('Email')).toBeFocused()
  await page.getByLabel('Email').fill('you@example.com')
  await pay.click()
  await expect(page.getByLabel('Card number')).toBeFocused()

  await page.keyboard.press('Escape')
  await expect(panel.rows('Refs', 'checkoutField')).toHaveCount(0)
})

test('the arrow keys follow the cart as it is reordered, and the panel lists its lines', async ({
  page,
  panel,
}) => {
  const [mug, kettle, grinder] = ['Stoneware mug', 'Gooseneck kettle', 'Hand grinder']
  const mover = (name: string) => page.getByRole('button', { name: `Move ${name} up` })
  const lines = page.getByRole('region', { name: 'Cart' }).getByRole('listitem')
  await page.goto('/?panel')
  await panel.open('Refs')
  for (const name of [mug, kettle, grinder])
    await page.getByRole('button', { name: `Add ${name} to cart` }).click()
  await expect(panel.rows('Refs', 'Cart lines')).toHaveText(Array(3).fill(/Mounted.*button/))

  await mover(mug).press('Alt+ArrowDown')
  await expect(lines).toContainText([kettle, mug, grinder])
  await expect(mover(mug)).toBeFocused()
  await page.keyboard.press('ArrowUp')
  await expect(mover(kettle)).toBeFocused()

  await mover(grinder).click()
  await expect(lines).toContainText([kettle, grinder, mug])
  await page.getByRole('button', { name: `One fewer ${grinder}` }).click()
  await mover(kettle).press('ArrowDown')
  await expect(mover(mug)).toBeFocused()
  await expect(panel.rows('Refs', 'Cart lines')).toHaveCount(2)
})

test('the panel lists the elements of a ref store and the items of each kind of list', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const Tabs = api.createRefsStore('Tabs')
    const [Layers, useLayer] = api.makeListProvider('Layers')
    const [Sockets, useSocket] = api.makeUnorderedProvider('Sockets')
    const [Options, useOption] = api.makeDomProvider('Options')
    function Item() {
      const ref = api.useRegisterRef(Tabs.useStore(), 'home')
      useLayer('sky')
      useSocket(8080)
      useOption(ref, 'first')
      return api.React.createElement('nav', { ref })
    }
    const Providers = api.composeProviders(Tabs.Provider, Layers, Sockets, Options)
    window.root = api.createRoot(document.body.appendChild(document.createElement('div')))
    window.root.render(api.React.createElement(Providers, null, api.React.createElement(Item)))
  })
  await panel.open('Refs')
  await expect(panel.rows('Refs', 'Tabs')).toHaveText(/home.*Mounted.*nav/)
  await expect(panel.rows('Refs', 'Layers')).toHaveText(/item 1.*Mounted.*sky/)
  await expect(panel.rows('Refs', 'Sockets')).toHaveText(/item 1.*Mounted.*8080/)
  await expect(panel.rows('Refs', 'Options')).toHaveText(/item 1.*Mounted.*nav/)

  await page.evaluate(() => window.root.unmount())
  await expect(panel.root.getByRole('heading', { name: 'No refs' })).toBeVisible()
})
