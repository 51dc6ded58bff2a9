import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

/** Two contexts. `window.got` collects the payloads of `save`, and `window.release` ends `slow` with an error. */
function buildApp() {
  const shop = (window.shop = new api.ActionRegister({ name: 'Shop' }))
  const clock = (window.clock = new api.ActionRegister({ name: 'Clock' }))
  window.got = []
  shop.register('save', (payload: unknown) => void window.got.push(payload), { id: 'keep' })
  shop.register('slow', () => new Promise((_, reject) => (window.release = () => reject(new Error('Late')))))
  clock.register('tick', () => undefined, { id: 'count' })
}

test.beforeEach(async ({ page, panel }) => {
  await page.addInitScript(`window.buildApp = ${buildApp.toString()}`)
  await page.setViewportSize({ width: 1300, height: 700 })
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => window.buildApp())
  await expect(panel.connection).toHaveText('Live')
})

test('a dispatch nests under the handler that made it, and never under a guess', async ({ page, panel }) => {
  await page.evaluate(async () => {
    const { shop, clock } = window
    const gate = Promise.withResolvers()
    async function place() {
      await shop.dispatch('save', 'at once')
      await gate.promise
      await shop.dispatch('save', 'later')
    }
    shop.register('order', place, { id: 'place' })
    const order = shop.dispatch('order')
    await new Promise((resolve) => setTimeout(() => resolve(void clock.dispatch('tick'))))
    gate.resolve(undefined)
    await order
  })
  await expect(panel.rows('Actions')).toHaveText([
    /order/,
    /save from place.*"at once"/,
    /save from place.*"later"/,
    /tickClock/,
  ])
  await panel.rows('Actions', 'later').click()
  await expect(panel.region('Action details')).toContainText('Cause: awaited by order › place')
  await panel.button('order › place').click()
  await expect(panel.rows('Actions').first()).toHaveAttribute('aria-selected', 'true')
})

test('the detail leads with the error, and shows what each handler did and when', async ({ page, panel }) => {
  await page.evaluate(async () => {
    const total = api.createStore('total', 0)
    const monitor = api.createLogMonitor()
    const on = (id: string, priority: number, handler: unknown) =>
      window.shop.register('pay', handler, { id, priority })
    on('tax', 4, (_: unknown, { modifyPayload }: any) => modifyPayload(() => ({ sum: 12 })))
    on('tip', 3, (_: unknown, { modifyPayload }: any) => modifyPayload(() => ({ sum: 15 })))
    on('book', 2, async () => {
      total.setValue(15)
      monitor.addLog({ level: api.LogLevel.INFO, type: 'system', message: 'Booked' })
      await new Promise((resolve) => setTimeout(resolve, 20))
      return 'B-1'
    })
    on('charge', 1, function chargeCard() {
      throw new TypeError('No card')
    })
    await window.shop.dispatch('pay', { sum: 10 }).catch(() => undefined)
  })
  await panel.rows('Actions').click()
  await expect(panel.region('Error')).toContainText('TypeError: No card in handler charge')
  await expect(panel.region('Error').getByRole('listitem').first()).toContainText('chargeCard')

  const handler = (name: string) => panel.region('Handlers').getByRole('listitem', { name })
  await expect(handler('tax')).toContainText('changed the payloadsum10→12')
  await expect(handler('tip')).toContainText('changed the payloadsum12→15')
  await expect(handler('book')).toContainText(/wrotetotal.*0→15.*loggedBooked.*result: "B-1"/)
  const bar = async (name: string) => (await handler(name).locator('.turn-bar').boundingBox())!
  const [book, charge] = [await bar('book'), await bar('charge')]
  expect(charge.x).toBeGreaterThan(book.x + book.width - 4)
  await handler('charge')
    .getByRole('button', { name: /Show the stack/ })
    .click()
  await expect(handler('charge').getByRole('list', { name: 'Stack' })).toContainText('chargeCard')
})

test('a row says when a handler was skipped, throttled or retried', async ({ page, panel }) => {
  await page.evaluate(async () => {
    const { shop, clock } = window
    shop.register('save', () => undefined, { condition: () => false })
    clock.register('tick', () => undefined, { throttle: 60_000 })
    let tries = 0
    shop.register('flaky', () => (tries++ ? undefined : Promise.reject(new Error('Once'))), { retries: 1 })
    await shop.dispatch('save')
    await clock.dispatch('tick')
    await clock.dispatch('tick')
    await shop.dispatch('flaky')
  })
  await expect(panel.rows('Actions')).toHaveText([
    /OK, 1 skipped/,
    /OK[^,]/,
    /OK, 1 throttled/,
    /OK, retried/,
  ])
})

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

test('a typed-in payload is parsed, and a mistake is shown at its place', async ({ page, panel }) => {
  await panel.button('Dispatch…').click()
  await page.keyboard.type('save')
  const payload = panel.root.getByRole('textbox', { name: 'Payload' })
  await payload.fill('{ id: window.got.push(1) }')
  await payload.press('Enter')
  await expect(panel.root.getByRole('status', { name: 'Mistake' })).toContainText('Line 1, column 7')
  await payload.fill("{ id: 'a', tags: [1, 2,], }")
  await payload.press('Enter')
  await expect(panel.root.getByRole('status', { name: 'Sending' })).toHaveText('Sent save to Shop.')
  expect(await page.evaluate(() => window.got)).toEqual([{ id: 'a', tags: [1, 2] }])

  await panel.root.getByRole('combobox', { name: 'Action' }).fill('tick')
  await panel.button('Send').click()
  await expect(panel.rows('Actions').last()).toHaveText(/tick.*ClockOK/)
})

test('a resent payload keeps its types, can be edited, and says when it cannot be rebuilt', async ({
  page,
  panel,
}) => {
  await page.evaluate(() => {
    void window.shop.dispatch('save', { at: new Date(5), by: new Map([[1, 2n]]), why: new Error('x') })
    void window.shop.dispatch('save', { done() {} })
  })
  const sending = panel.root.getByRole('status', { name: 'Sending' })
  await panel.rows('Actions').first().click()
  await panel.button('Edit').click()
  await page.keyboard.press('Enter')
  await expect(sending).toContainText('Sent')
  expect(
    await page.evaluate(() => {
      const { at, by, why } = window.got[2]
      return [at.getTime(), by.get(1), why instanceof Error]
    }),
  ).toEqual([5, 2n, true])

  await panel.rows('Actions', 'done').click()
  await panel.button('Resend').click()
  await expect(sending).toHaveText(/Could not send: ƒ done\(\) cannot be rebuilt/)
  await panel.button('Edit').click()
  await page.keyboard.type('{ done: null }')
  await page.keyboard.press('Enter')
  await expect.poll(() => page.evaluate(() => window.got.slice(3))).toEqual([{ done: null }])
})
