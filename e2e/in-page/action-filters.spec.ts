import { expect, test } from '../support/in-page-test.ts'
import { openTwoContexts } from './two-contexts.ts'

declare const api: any
declare const window: any

test.beforeEach(openTwoContexts)

test('filters narrow the list, stay in sight, outlast a reload and can be reset', async ({ page, panel }) => {
  const use = () =>
    page.evaluate(() => {
      void window.shop.dispatch('save', { id: 'A7' })
      void window.shop.dispatch('slow')
      void window.clock.dispatch('tick')
    })
  await use()
  const text = panel.root.getByRole('searchbox', { name: 'Filter actions' })
  const rows = panel.rows('Actions')
  await text.fill('a7')
  await expect(rows).toHaveText([/save/])
  await text.fill('/^(slow|tick/')
  await expect(panel.root.getByRole('alert')).toContainText('not a valid regular expression')
  await text.fill('/^(slow|tick)/')
  await expect(rows).toHaveText([/slow/, /tick/])
  await panel.root.getByLabel('Context').selectOption('Clock')
  await expect(rows).toHaveText([/tick/])
  await panel.button('Reset filters').click()

  await panel.root.getByLabel('Status').selectOption('Failed')
  await expect(panel.root.getByRole('heading', { name: 'No action matches' })).toBeVisible()
  await page.evaluate(() => window.release())
  await expect(rows).toHaveText([/slow/])
  await panel.button('Reset filters').click()

  await panel.rows('Actions', 'tick').click()
  await panel.button('Hide').click()
  await expect(panel.grid('Actions')).toBeFocused()
  await page.reload()
  await page.evaluate(() => window.buildApp())
  await use()
  await expect(rows).toHaveText([/save/, /slow/])
  await expect(panel.region('Active filters')).toContainText('1 hidden by filters')
  await panel.button('Hiding tick').click()
  await expect(rows).toHaveCount(3)
  await expect(panel.region('Active filters')).toHaveCount(0)
})

test('pause loses nothing, clear empties the list, and a kept log can be resent from', async ({
  page,
  panel,
}) => {
  const save = (payload: string) => page.evaluate((text) => window.shop.dispatch('save', text), payload)
  await save('one')
  await expect(panel.rows('Actions')).toHaveCount(1)
  await panel.button('Pause the list').click()
  await save('two')
  await expect(panel.root.getByText('still recording: 1 new')).toBeVisible()
  await expect(panel.rows('Actions')).toHaveCount(1)
  await panel.button('Resume the list').click()
  await expect(panel.rows('Actions')).toHaveCount(2)
  await panel.button('Clear all history').click()
  await expect(panel.root.getByRole('heading', { name: 'No actions yet' })).toBeVisible()

  // A panel in the page goes with it on a reload, so here only the app starts again.
  await panel.root.getByLabel('Keep log').check()
  await page.goto('/pages/playground.html?panel&later')
  await page.evaluate(() => {
    window.disconnect = api.connectDevtools()
    window.buildApp()
  })
  await save('before')
  await expect(panel.rows('Actions')).toHaveCount(1)
  await page.evaluate(() => {
    window.disconnect()
    api.connectDevtools()
  })
  await expect(panel.rows('Actions')).toHaveText([/before/, 'The page was loaded again'])
  await panel.rows('Actions', 'before').click()
  await panel.button('Resend').click()
  await expect.poll(() => page.evaluate(() => window.got)).toEqual(['before', 'before'])
  await expect(panel.rows('Actions')).toHaveCount(3)
  await panel.grid('Actions').press('ArrowDown')
  await expect(panel.rows('Actions').last()).toHaveAttribute('aria-selected', 'true')
})

test('the strip selects a range of time, by pointer and by key', async ({ page, panel }) => {
  await page.evaluate(() => {
    const now = performance.now.bind(performance)
    for (const [index, name] of ['early', 'middle', 'late'].entries()) {
      performance.now = () => now() + index * 60_000
      void window.shop.dispatch('save', name)
    }
  })
  await expect(panel.rows('Actions')).toHaveCount(3)
  const strip = panel.root.getByRole('slider', { name: 'Time range' })
  const { x, y, width } = (await strip.boundingBox())!
  await page.mouse.move(x + width * 0.2, y + 5)
  await page.mouse.down()
  await page.mouse.move(x + width - 1, y + 5)
  await page.mouse.up()
  await expect(panel.rows('Actions')).toHaveText([/middle/, /late/])
  await strip.press('Escape')
  await strip.press('ArrowRight')
  await expect(panel.rows('Actions')).toHaveText([/early/])
  await strip.press('Shift+ArrowRight')
  await expect(panel.rows('Actions')).toHaveText([/early/, /middle/])
})
