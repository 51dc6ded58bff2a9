import { expect, test } from '../support/in-page-test.ts'
import { buyMugs } from './shop-steps.ts'

declare const api: any
declare const window: any

test.describe('with three handlers', () => {
  test.beforeEach(async ({ page, panel }) => {
    await page.goto('/pages/playground.html?panel')
    await page.evaluate(() => {
      const register = (window.register = new api.ActionRegister({ name: 'App' }))
      register.register('save', function checkDraft() {}, {
        id: 'check',
        priority: 2,
        condition: (n: number) => n > 0,
      })
      register.register('save', (n: number) => (n === 2 ? Promise.reject(new Error('No')) : undefined), {
        id: 'write',
      })
      register.register('undo', () => undefined, { id: 'revert' })
      window.save = () => Promise.allSettled([0, 1, 2].map((n) => register.dispatch('save', n)))
    })
    await panel.open('Handlers')
  })

  test('a handler that hangs in its first run is not said to be never called', async ({ page, panel }) => {
    await page.evaluate(() => {
      window.register.register('load', () => new Promise(() => undefined), { id: 'hang' })
      void window.register.dispatch('load')
    })
    await panel.rows('Handlers', /hang.*running/).click()
    await expect(panel.root.getByText('Its first run has not ended yet.')).toBeVisible()
  })

  test('each handler has its figures, also one that was never called', async ({ page, panel }) => {
    await page.evaluate(() => window.save())
    const times = Array.from({ length: 4 }, () => /\d m?s$/)
    const cells = (name: string) => panel.rows('Handlers', name).getByRole('gridcell')
    await expect(cells('check')).toHaveText(['save', 'check', 'App', '2', '2', '1', '0', ...times, ''])
    await expect(cells('write')).toHaveText(['save', 'write', 'App', '0', '3', '0', '1', ...times, ''])
    await expect(cells('revert')).toHaveText([
      'undo',
      'revert',
      'App',
      '0',
      '0',
      '0',
      '0',
      '–',
      '–',
      '–',
      '–',
      '',
    ])
    await expect(cells('write').getByRole('img', { name: /^Last 3 runs/ })).toBeVisible()
    await expect(cells('write').getByText('save')).toHaveCSS('opacity', '0')
  })

  test('a column sorts either way, by pointer or key, and the choice outlasts a reload', async ({
    page,
    panel,
  }) => {
    await page.evaluate(() => window.save())
    await panel.button('Calls').click()
    await expect(panel.rows('Handlers')).toHaveText([/write/, /check/, /revert/])
    await page.keyboard.press('Enter')
    await expect(panel.rows('Handlers')).toHaveText([/revert/, /check/, /write/])
    await panel.button('Action').click()
    await expect(panel.rows('Handlers')).toHaveText([/check/, /write/, /revert/])

    await panel.button('p95').click()
    await page.goto('/pages/playground.html?panel&counter')
    await expect(panel.root.getByRole('columnheader', { name: 'p95' })).toHaveAttribute(
      'aria-sort',
      'descending',
    )
  })

  test('outside DevTools, a handler’s own function goes to the console', async ({ page, panel }) => {
    await panel.rows('Handlers', 'check').click()
    const logged = page.waitForEvent('console', (message) => message.text().startsWith('[actionscope]'))
    await panel.button('Log to console').click()
    expect(await (await logged).args()[1]!.evaluate((source) => source.name)).toBe('checkDraft')
    await expect(panel.region('Handler details')).toContainText('Logged the function')
  })

  test('dispatches and handlers are a custom track in a performance trace', async ({ page, browser }) => {
    await browser.startTracing(page, { categories: ['devtools.timeline'] })
    await page.evaluate(() => window.save())
    const { traceEvents } = JSON.parse((await browser.stopTracing()).toString())
    const spans = traceEvents
      .map(({ args }: any) => args?.data)
      .filter((data: any) => data?.trackGroup === 'Actionscope')
    const on = (track: string) => spans.filter((span: any) => span.track === track)

    expect(on('Dispatches').map(({ message }: any) => message)).toEqual(['save', 'save', 'save (error)'])
    expect(on('Handlers')).toHaveLength(5)
    const [dispatch, run] = [on('Dispatches').at(-1), on('Handlers').at(-1)]
    expect(run).toMatchObject({ message: 'save › write (error)', color: 'error' })
    expect(run.start).toBeGreaterThanOrEqual(dispatch.start)
    expect(run.start).toBeLessThanOrEqual(dispatch.end)
  })
})

test('a dispatch shows each handler’s outcome', async ({ page, panel }) => {
  await page.goto('/?panel')
  await buyMugs(page, 'outage')

  await panel.rows('Actions', /placeOrder.*Error/).click()
  const handler = (name: string) => panel.region('Handlers').getByRole('listitem', { name })
  await expect(handler('validate')).toContainText('OK')
  await expect(handler('pay')).toContainText(/error: \w*Error: /)
  await expect(handler('confirm')).toContainText('Skipped: an earlier handler failed')

  await panel.open('Handlers')
  const counts = async (name: string) =>
    (await panel.rows('Handlers', name).getByRole('gridcell').allTextContents()).slice(3, 7)
  expect(await counts('placeOrderpay')).toEqual(['20', '1', '0', '1'])
  expect(await counts('placeOrderconfirm')).toEqual(['10', '0', '1', '0'])
})
