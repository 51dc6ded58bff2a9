import { expect, test } from '../support/in-page-test.ts'
import { openTwoContexts } from './two-contexts.ts'

declare const api: any
declare const window: any

test.beforeEach(openTwoContexts)

test('a write outside any handler is a row with its author, and can be hidden', async ({ page, panel }) => {
  await page.evaluate(() => {
    const draft = (window.draft = api.createStore('draft', { title: 'a' }))
    window.shop.register('rename', (title: string) => draft.setValue({ title }))
    void window.shop.dispatch('rename', 'b')
    const button = document.body.insertBefore(document.createElement('button'), document.body.firstChild)
    button.textContent = 'Discard'
    button.addEventListener('click', () => draft.setValue({ title: '' }))
  })
  await page.getByRole('button', { name: 'Discard' }).click()
  const rows = panel.rows('Actions')
  await expect(rows).toHaveText([/rename/, /write to draft.*title "b" → "".*click on button "Discard"/])
  await rows.last().click()
  await expect(panel.region('Write details')).toContainText('click on button "Discard"')
  await rows.last().hover()
  const [row, hide] = [
    (await rows.last().boundingBox())!,
    (await panel.button('Hide writes to draft').boundingBox())!,
  ]
  expect(hide.x + hide.width).toBeCloseTo(row.x + row.width, 0)
  await panel.button('Hide writes to draft').click()
  await expect(rows).toHaveText([/rename/])
  await panel.button('Hiding writes to draft').click()
  await panel.root.getByLabel('Writes', { exact: true }).uncheck()
  await expect(rows).toHaveText([/rename/])
})

test('a poll is one row, an overlap has a line, and a problem is not OK', async ({ page, panel }) => {
  await page.evaluate(async () => {
    const { shop, clock } = window
    // Every tick then has the same stack, as those of a timer do.
    await Promise.resolve()
    const start = performance.now()
    for (let turn = 0; turn < 6; turn++) {
      performance.now = () => start + turn * 1000
      await clock.dispatch('tick')
    }
    const age = api.createStore('age', 1, { validator: (value: number) => value > 0 })
    shop.register('setAge', () => {
      try {
        age.setValue(-1)
      } catch {}
    })
    void shop.dispatch('slow')
    await shop.dispatch('setAge')
  })
  const rows = panel.rows('Actions')
  await expect(rows).toHaveText([/tick×6/, /slow/, /setAge.*Value rejected/])
  await expect(rows.last().getByTitle('Began during slow')).toBeVisible()
  await panel.button('×6').click()
  await expect(rows).toHaveCount(8)
})

test('an unmounted handler is grey in the waterfall and in Handlers', async ({ page, panel }) => {
  await page.evaluate(() => {
    const { createElement } = api.React
    const Cart = api.createActionContext('Cart')
    function Badge() {
      Cart.useActionHandler('add', () => undefined, { id: 'badge', priority: 3 })
      window.dispatch = Cart.useActionDispatch()
      return createElement('p', null, 'Badge is here')
    }
    const root = api.createRoot(document.body.appendChild(document.createElement('div')))
    window.show = (isShown: boolean) =>
      root.render(createElement(Cart.Provider, null, isShown && createElement(Badge)))
    window.show(true)
  })
  await panel.open('Handlers')
  await panel.root.getByRole('searchbox', { name: 'Filter handlers' }).fill('badge')
  await expect(panel.rows('Handlers')).toHaveText([/badge/])
  await page.evaluate(() => window.dispatch('add').then(() => window.show(false)))
  await expect(panel.rows('Handlers')).toHaveText([/badgeunmounted/])
  await page.evaluate(() => window.dispatch('add'))
  await panel.open('Actions')
  const badge = panel.region('Handlers').getByRole('listitem', { name: 'badge' })
  await panel.rows('Actions').nth(1).click()
  await expect(badge).toContainText('Did not run: its component was unmounted')
  await panel.rows('Actions').first().click()
  await expect(badge).toContainText('priority 3OK')
})

test('Stores opens on the latest change, sorts by it, and folds writes that changed nothing', async ({
  page,
  panel,
}) => {
  await page.evaluate(() => {
    const [, second] = (window.stores = ['first', 'second'].map((name) => api.createStore(name, { n: 0 })))
    second.setValue({ n: 1 })
    second.setValue({ n: 1 })
  })
  await expect(panel.rows('Actions')).toHaveCount(1)
  await panel.open('Stores')
  await expect(panel.rows('Changes to second')).toHaveCount(1)
  await panel.button('Show').click()
  await expect(panel.rows('Changes to second')).toHaveCount(2)
  await panel.button('Changed').click()
  await expect(panel.rows('Stores')).toHaveText([/second/, /first/])
})

test('a store that has just changed has a mark, which fades and comes back with the next change', async ({
  page,
  panel,
}) => {
  await panel.open('Stores')
  await page.evaluate(() => {
    window.stores = ['still', 'busy'].map((name) => api.createStore(name, 0))
    window.stores[1].setValue(1)
  })
  const mark = (store: string) => panel.rows('Stores', store).locator('.just-changed')
  await mark('busy').evaluate((dot) => dot.getAnimations()[0]!.finish())
  await expect(mark('busy')).toHaveCSS('opacity', '0')
  await expect(mark('still')).toHaveCount(0)
  await page.evaluate(() => window.stores[1].setValue(2))
  await expect(mark('busy')).not.toHaveCSS('opacity', '0')
})
