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

test('the log draws only what is in view, and follows the newest row until one is selected', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const register = new api.ActionRegister({ name: 'Ticker' })
    register.register('tick', () => undefined)
    let last = 0
    window.tick = (times: number) =>
      Array.from({ length: times }, () => register.dispatch('tick', `n${++last}`)).length
  })
  const tick = (times: number) => page.evaluate((times) => window.tick(times), times)

  await tick(3000)
  await expect(panel.rows('Actions', '"n3000"')).toBeInViewport()
  expect(await panel.rows('Actions').count()).toBeLessThan(30)

  await panel.rows('Actions', '"n2995"').click()
  await tick(500)
  await expect(panel.grid('Actions')).toHaveAttribute('aria-rowcount', '3501')
  await expect(panel.rows('Actions', '"n2995"')).toBeInViewport()
  await expect(panel.lines('Payload')).toHaveText(['"n2995"'])

  await panel.grid('Actions').hover()
  await page.mouse.wheel(0, 1e6)
  await expect(panel.rows('Actions', '"n3500"')).toBeInViewport()
  await tick(500)
  await expect(panel.rows('Actions', '"n4000"')).toBeInViewport()
  await expect(panel.lines('Payload')).toHaveText(['"n2995"'])
})

test('5,000 stores and 5,000 refs cross in a few batches, and few rows are drawn', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    window.batches = []
    addEventListener(
      'message',
      ({ data }) => data.text.includes('"batch"') && window.batches.push(data.text.length),
    )
    const names = Array.from({ length: 5000 }, (_, index) => `item${index}`)
    window.stores = names.map((name) => api.createStore(name, { name }))
    const Refs = api.createRefContext('Many')
    const Item = ({ name }: any) => api.React.createElement('i', { ref: Refs.useRefHandler(name).setRef })
    const items = names.map((name) => api.React.createElement(Item, { key: name, name }))
    api
      .createRoot(document.body.appendChild(document.createElement('div')))
      .render(api.React.createElement(Refs.Provider, null, items))
  })
  for (const view of ['Stores', 'Refs']) {
    await panel.open(view)
    await expect(panel.grid(view)).toHaveAttribute('aria-rowcount', '5001')
    expect(await panel.root.locator('*').count()).toBeLessThan(500)
  }
  await expect(panel.root.getByRole('note')).toHaveCount(0)
  const batches = await page.evaluate(() => window.batches)
  expect(batches.length).toBeLessThan(500)
  expect(Math.max(...batches)).toBeLessThan(300_000)
})

test('a burst of 100,000 actions is counted, and the totals come out right', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel&counter')
  await expect(panel.connection).toHaveText('Live')
  await page.evaluate(() => {
    for (let turn = 0; turn < 100_000; turn++) void api.add(1)
  })
  await expect(panel.root.getByRole('note')).toHaveText(
    /^The page’s history was full, so it dropped 190,000 events\. No file and line for [\d,]+ events: places are left out above 2,000 events a second\.$/,
  )
  await panel.open('Handlers')
  await expect(panel.rows('Handlers', 'sum')).toContainText('100,000')
  await panel.open('Stores')
  await expect(panel.lines('Value of total')).toHaveText('100000')
})

test('a panel opened on 5,000 stores, a full history and constant writes catches up', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?later')
  await page.evaluate(() => {
    api.connectDevtools()
    const stores = Array.from({ length: 5000 }, (_, id) => api.createStore(`store ${id}`, { id, n: 0 }))
    const register = new api.ActionRegister({ name: 'Load' })
    let n = 0
    register.register('tick', () => stores[n % 5000].setValue({ id: n % 5000, n: ++n }))
    register.register('last', () => undefined)
    for (let turn = 0; turn < 6000; turn++) void register.dispatch('tick')
    setInterval(() => register.dispatch('tick'), 5)
    api.mountPanel()
    void register.dispatch('last', { order: { lines: [{ product: { id: 'deep-id' } }] } })
  })
  await panel.root.getByRole('searchbox').fill('deep-id')
  await expect(panel.rows('Actions', 'last')).toBeVisible({ timeout: 20_000 })
})
