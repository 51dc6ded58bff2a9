import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

test('a page without the runtime says how to add it, and is picked up when it connects', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel&later')
  await expect(panel.root.getByText("import 'actionscope/auto'")).toBeVisible()
  await expect(panel.root.getByText('A zustand store needs its devtools middleware.')).toBeVisible()
  await expect(panel.connection).toHaveText('No app')
  await expect(panel.root.getByRole('tabpanel')).not.toContainText('extension')

  await page.evaluate(() => api.connectDevtools())
  await expect(panel.connection).toHaveText('Live')
  for (const [view, title] of Object.entries({
    Actions: 'No actions yet',
    Handlers: 'No handlers',
    Stores: 'No stores',
    Refs: 'No refs',
    Logs: 'No log entries',
    Problems: 'No problems',
    Stress: 'No actions to test',
  })) {
    await panel.open(view)
    await expect(panel.root.getByRole('heading', { name: title })).toBeVisible()
  }
})

test('a fault in one view shows an error in that view alone', async ({ page, panel }) => {
  await page.goto('/?panel')
  await expect(panel.rows('Actions')).toHaveCount(1)
  // The panel shares this page's built-ins, and Handlers sorts with this one.
  await page.evaluate(() => {
    window.original = Object.getOwnPropertyDescriptor(Array.prototype, 'toSorted')
    Reflect.set(Array.prototype, 'toSorted', () => JSON.parse('broken'))
  })
  await panel.open('Handlers')
  await expect(panel.root.getByRole('heading', { name: 'The Handlers view failed' })).toBeVisible()
  await panel.open('Actions')
  await expect(panel.rows('Actions')).toHaveCount(1)

  await panel.open('Handlers')
  await page.evaluate(() => Reflect.defineProperty(Array.prototype, 'toSorted', window.original))
  await panel.button('Try again').click()
  await expect(panel.rows('Handlers', 'add-line')).toBeVisible()
})

test('the tabs, the count and the connection fit in 550 px', async ({ page, panel }) => {
  await page.setViewportSize({ width: 550, height: 600 })
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    window.register = new api.ActionRegister()
    for (let index = 0; index < 100; index++) void window.register.dispatch(`missing${index}`)
  })
  await expect(panel.root.getByRole('tab', { name: 'Problems' })).toHaveText('Problems 99+')
  const label = panel.connection.getByText('Live')
  await expect(label).toBeInViewport({ ratio: 1 })
  expect(await label.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0)
})

test('at 550 by 250, all the notices together leave room for four rows', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?counter')
  await page.evaluate(() => {
    api.connectDevtools({ maxEvents: 20 })
    for (let turn = 0; turn < 20; turn++) void api.add(1)
    const element = document.body.appendChild(document.createElement('div'))
    element.style.cssText = 'width: 550px; height: 250px'
    api.mountPanel(element)
  })
  const losses = panel.root.getByRole('note', { name: 'Not shown' })
  await expect(losses).toBeVisible()
  await panel.open('Stores')
  await panel.root.getByRole('slider').press('ArrowLeft')
  await panel.open('Actions')
  await panel.root.getByRole('searchbox').fill('add')
  await panel.button('Pause the list').click()
  await panel.button('Export').click()
  await expect(panel.root.getByRole('status', { name: 'File' })).toContainText('Saved')

  for (const name of ['Back to the present', 'Resume', 'Reset filters'])
    await expect(panel.button(name)).toBeVisible()
  expect((await panel.grid('Actions').boundingBox())!.height).toBeGreaterThanOrEqual(21 + 4 * 20)
  await panel.button('Dismiss').click()
  await expect(losses).toBeVisible()
})
