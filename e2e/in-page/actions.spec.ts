import { expect, test } from '../support/in-page-test.ts'
import { openTwoContexts } from './two-contexts.ts'

declare const api: any
declare const window: any

test.beforeEach(openTwoContexts)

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
  await expect(panel.region('Action details')).toContainText(/By .*order › place/)
  await panel.button('order › place').click()
  await expect(panel.rows('Actions').first()).toHaveAttribute('aria-selected', 'true')
})

test('the detail leads with the error, and shows what each handler did and when', async ({ page, panel }) => {
  // Code from `evaluate` is in no script, so it has no place.
  const body = 'function chargeCard() {\n  throw new TypeError("No card")\n}'
  await page.route('**/charge.js', (route) => route.fulfill({ contentType: 'text/javascript', body }))
  await page.addScriptTag({ url: '/charge.js' })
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
    on('charge', 1, window.chargeCard)
    await window.shop.dispatch('pay', { sum: 10 }).catch(() => undefined)
  })
  await panel.rows('Actions').click()
  await expect(panel.region('Error')).toContainText('TypeError: No card in handler charge')
  await expect(panel.region('Error')).toContainText('Error at chargeCard charge.js:2 (no source map)')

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
