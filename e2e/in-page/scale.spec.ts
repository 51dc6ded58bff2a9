import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

test('with 50,000 actions and 10,000 rows, every view stays small and usable while events stream in', async ({
  page,
  panel,
}) => {
  test.slow()
  await page.goto('/pages/playground.html?panel&later')
  await page.evaluate(async () => {
    api.connectDevtools({ maxEvents: 200_000, maxBytes: 1e9 })
    const rows = api.createStore(
      'rows',
      Array.from({ length: 10_000 }, (_, id) => ({ id, name: `Row ${id}`, units: 0 })),
    )
    const monitor = api.createLogMonitor()
    const register = (window.register = new api.ActionRegister({ name: 'Load' }))
    register.register('tick', () => undefined)
    register.register('restock', (id: number) => {
      rows.update((draft: any) => void (draft[id].units += 1))
      monitor.addLog({ level: 2, type: 'action', message: `Restocked ${id}` })
    })
    for (let n = 0; n < 50_000; n++) void register.dispatch('tick', `tick ${n}`)
  })
  await expect(panel.grid('Actions')).toHaveAttribute('aria-rowcount', '50001', { timeout: 60_000 })
  await page.evaluate(() => void setInterval(() => window.register.dispatch('restock', 7340), 50))

  const nodes = () => panel.root.evaluate((host) => host.shadowRoot!.querySelectorAll('*').length)
  await panel.root.getByRole('searchbox').fill('tick 31337')
  await panel.rows('Actions').click()
  await expect(panel.lines('Payload')).toHaveText('"tick 31337"')
  await panel.button('Reset filters').click()
  await expect(panel.grid('Actions').getByRole('row', { selected: true })).toBeInViewport()

  await panel.open('Stores')
  await panel.root.getByRole('searchbox').fill('Row 7340')
  await panel.rows('Matches').click()
  const units = panel.lines('Value of rows').filter({ hasText: /^units/ })
  await expect(units).not.toHaveText((await units.textContent())!)
  expect(await nodes()).toBeLessThan(3000)

  for (const tab of await panel.root.getByRole('tab').all()) {
    await tab.click()
    await expect(tab).toHaveAttribute('aria-selected', 'true')
    expect(await nodes()).toBeLessThan(3000)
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
