import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

test('mountPanel fills an element, replaces a panel that is there, and takes itself away again', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html')
  await page.evaluate(() => {
    const element = document.body.appendChild(document.createElement('div'))
    element.style.cssText = 'width: 600px; height: 260px'
    const unmountFirst = api.mountPanel(element)
    window.unmount = api.mountPanel(element)
    window.count = element.childElementCount
    unmountFirst()
  })
  expect(await page.evaluate(() => window.count)).toBe(1)
  await expect(panel.connection).toHaveText('Live')
  expect(await panel.root.boundingBox()).toMatchObject({ width: 600, height: 260 })
  await page.evaluate(() => window.unmount())
  await expect(panel.root).toHaveCount(0)
  await expect(page.evaluate(() => api.mountPanel(null))).rejects.toThrow(
    'expected an element or no argument, but got null',
  )
})

test('the docked panel collapses to a tab, and stays so after a reload', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await panel.button('Collapse the Actionscope panel').click()
  await page.reload()
  await expect(panel.button('Expand the Actionscope panel')).toBeInViewport({ ratio: 1 })
  await expect(panel.root.getByRole('tablist')).toBeHidden()
  await expect(page.locator('html')).toHaveCSS('padding-bottom', '0px')
  await panel.button('Expand the Actionscope panel').click()
  await expect(panel.root.getByRole('tablist')).toBeInViewport()
})

test('the dock keeps within a window that shrinks, and has its height back when it grows', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  const grip = panel.root.getByRole('separator', { name: 'Height of the Actionscope panel' })
  await grip.press('ArrowUp')
  await page.setViewportSize({ width: 1300, height: 240 })
  await expect(panel.root.getByRole('tablist')).toBeInViewport({ ratio: 1 })
  await page.setViewportSize({ width: 1300, height: 900 })
  await expect(grip).toHaveAttribute('aria-valuenow', '320')
})
