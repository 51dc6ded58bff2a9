import type { Page } from '@playwright/test'
import { expect, test } from '../support/in-page-test.ts'
import { fillCart } from './shop-steps.ts'

declare const api: any
declare const window: any

test.use({ permissions: ['clipboard-read'] })

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText())

test('search finds one id among 600 entities and opens its path', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const entities = Array.from({ length: 600 }, (_, n) => ({
      id: `user-${n}`,
      address: { city: `City ${n}` },
    }))
    window.stores = [api.createStore('other', { n: 1 }), api.createStore('users', { entities })]
  })
  await panel.open('Stores')
  await panel.root.getByRole('searchbox').fill('USER-487')
  await panel.rows('Matches', 'users.entities[487].id').click()
  const selected = panel.root.getByRole('treeitem', { selected: true })
  await expect(selected).toHaveText('id: "user-487"')
  await expect(selected).toBeInViewport()

  await panel.button('Copy path').click()
  expect(await clipboard(page)).toBe('users.entities[487].id')
  await panel.root.getByRole('searchbox').fill('address')
  await expect(panel.root.getByLabel('Matches found')).toHaveText('600 matches')
})

test('while a search runs, the last result does not stand under the new query', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel&counter')
  await panel.open('Stores')
  await panel.root.getByRole('searchbox').fill('0')
  await expect(panel.rows('Matches')).toHaveCount(1)
  // React starts a deferred render with a message to itself. Holding that keeps the search waiting.
  const held = await page.evaluateHandle(() => {
    const resumes: (() => void)[] = []
    MessagePort.prototype.postMessage = new Proxy(Reflect.get(MessagePort.prototype, 'postMessage'), {
      apply(post, port, values) {
        resumes.push(() => {
          MessagePort.prototype.postMessage = post
          Reflect.apply(post, port, values)
        })
      },
    })
    return resumes
  })
  await panel.root.getByRole('searchbox').fill('nowhere')
  await expect(panel.root.getByText('Searching…')).toBeVisible()
  await expect(panel.grid('Matches')).toHaveCount(0)
  await held.evaluate((resumes) => resumes.forEach((resume) => resume()))
  await expect(panel.root.getByText('No match')).toBeVisible()
})

test('a path’s history names each change’s handler, one click from its action', async ({ page, panel }) => {
  const { line } = await fillCart(page, panel)
  await line(/^0:/).click()
  await line(/^quantity/).click()
  await expect(panel.rows('Changes to cart')).toHaveText([
    /added.*:\d+.* · addToCart › add-line/,
    /1 → 2.*:\d+.* · addToCart › add-line/,
  ])
  await panel.region('Diff').getByRole('button', { name: 'addToCart › add-line' }).click()
  await expect(panel.region('Action details')).toContainText('productId: "mug"')
})

test('a pinned path and the open view are kept across a reload', async ({ page, panel }) => {
  await fillCart(page, panel)
  await panel.rows('Stores', /^stock/).click()
  await panel.lines('Value of stock').filter({ hasText: /^mug/ }).click()
  await panel.button('Pin').click()
  const pins = panel.root.getByRole('list', { name: 'Pinned' })
  await expect(pins).toHaveText('stock.mug22')
  await page.reload()
  await expect(pins).toHaveText('stock.mug24')
  await panel.button('Unpin stock.mug').click()
  await expect(pins).toHaveCount(0)
})

test('a value is edited in place, and a mistake is shown at its place', async ({ page, panel }) => {
  const { line, cart } = await fillCart(page, panel)
  await line(/^0:/).click()
  await line(/^name/).dblclick()
  const field = panel.root.getByRole('textbox', { name: 'New value' })
  await field.fill('Tin cup')
  await expect(panel.root.getByLabel('Mistake')).toContainText('Line 1, column 1: Unknown word Tin')
  await field.fill("'Tin cup'")
  await field.press('Enter')
  await expect(cart).toContainText('Tin cup')
  await expect(panel.rows('Changes to cart').last()).toContainText('an edit in the panel')
  await expect(panel.root.getByRole('tree', { name: 'Value of cart' })).toBeFocused()
})

test('an edit asks again if the app has put something else at its path', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => void (window.list = api.createStore('list', ['first'])))
  await panel.open('Stores')
  await panel.lines('Value of list').last().dblclick()
  await page.keyboard.type('"edited"')
  await page.evaluate(() => window.list.setValue(['new', 'first']))
  await expect(panel.lines('Value of list')).toHaveCount(3)
  await page.keyboard.press('Enter')
  await expect(panel.root.getByRole('alert')).toContainText('The app has since made this "new"')
  expect(await page.evaluate(() => window.list.getValue())).toEqual(['new', 'first'])
  await page.keyboard.press('Enter')
  await expect.poll(() => page.evaluate(() => window.list.getValue())).toEqual(['edited', 'first'])
})

test('a store’s settings and subscribers are shown, with the renders that it caused', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const options = { strategy: 'shallow', description: 'The scores', tags: ['game'], version: '2' }
    const store = (window.store = api.createStore('scores', { a: 0, b: 0 }, options))
    const { createElement } = api.React
    const Score = ({ name }: any) => api.useStoreValue(store, (scores: any) => scores[name])
    const Total = () => JSON.stringify(api.useStoreValue(store))
    const app = [
      createElement(Score, { name: 'a' }),
      createElement(Score, { name: 'b' }),
      createElement(Total),
    ]
    api
      .createRoot(document.body.appendChild(document.createElement('div')))
      .render(createElement('p', null, ...app))
  })
  await panel.open('Stores')
  await panel.button('About').click()
  const about = panel.region('About the store')
  await expect(about.getByRole('definition')).toHaveText(['The scores', 'shallow', 'game', '2'])
  await expect(about.getByRole('listitem')).toHaveCount(2)
  await page.evaluate(() => window.store.setValue({ a: 1, b: 1 }))
  await expect(about.getByRole('listitem')).toHaveText(['Score ×22 renders', 'Total 1 render'])
})

test('Stores opens on the first store with its first level unfolded, and follows its value', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    window.stores = [
      api.createStore('user', { name: 'Ada', address: { city: 'Bath' } }),
      api.createStore('other', 1),
    ]
  })
  await panel.open('Stores')
  const lines = panel.lines('Value of user')
  await expect(lines).toHaveText([/^\{name/, 'name: "Ada"', 'address: {city: "Bath"}'])

  await lines.last().click()
  await page.evaluate(() => {
    for (const city of ['York', 'Hull'])
      window.stores[0].update((draft: any) => void (draft.address.city = city))
  })
  await expect(lines.last()).toHaveText('city: "Hull"')
  await panel.rows('Changes to user').first().click()
  await expect(panel.region('Diff').getByRole('deletion')).toHaveText('"Bath"')
  await expect(panel.region('Diff').getByRole('insertion')).toHaveText('"York"')
})
