import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

test.beforeEach(async ({ page, panel }) => {
  await page.goto('/pages/playground.html')
  await page.evaluate(() => {
    window.unmountPanel = api.mountPanel()
    const { createElement, useState } = api.React
    const refs = api.createRefContext('Form')
    function Form() {
      const [isShown, show] = useState(true)
      window.show = show
      const { setRef } = refs.useRefHandler('email')
      return isShown && createElement('input', { id: 'email', ref: setRef })
    }
    const root = api.createRoot(document.body.appendChild(document.createElement('div')))
    root.render(createElement(refs.Provider, null, createElement(Form)))
  })
  await panel.open('Refs')
})

test('a ref’s history lists its mounts and unmounts', async ({ page, panel }) => {
  await panel.rows('Refs').getByText('email', { exact: true }).click()
  await page.evaluate(() => window.show(false))
  await expect(panel.rows('History of email').last()).toContainText('Unmounted')
  await expect(panel.button('Log to console')).toHaveCount(0)
  await page.evaluate(() => window.show(true))
  await expect(panel.rows('History of email').last()).toContainText(/Mounted<input/)
})

test('hovering draws a box over the element, until the pointer, the view or the panel goes', async ({
  page,
  panel,
}) => {
  const box = page.locator('actionscope-highlight')
  const body = await page.locator('body').innerHTML()
  await panel.rows('Refs').hover()
  await expect(box).toBeVisible()
  expect(await box.boundingBox()).toEqual(await page.locator('#email').boundingBox())
  expect(await page.locator('body').innerHTML()).toBe(body)
  await page.mouse.move(0, 0)
  await expect(box).toHaveCount(0)

  await panel.grid('Refs').press('ArrowDown')
  await expect(box).toBeVisible()
  await panel.open('Logs')
  await expect(box).toHaveCount(0)

  await panel.open('Refs')
  await panel.rows('Refs').hover()
  await expect(box).toBeVisible()
  await page.evaluate(() => window.unmountPanel())
  await expect(box).toHaveCount(0)
})

test('outside DevTools, a click on the target logs the element', async ({ page, panel }) => {
  const logged = page.waitForEvent('console', (message) => message.text().startsWith('[actionscope]'))
  await panel.button(/^<input/).click()
  expect(await (await logged).args()[1]!.evaluate((element) => element.id)).toBe('email')
  await expect(panel.region('Ref details')).toContainText('Logged to the page’s console')
})
