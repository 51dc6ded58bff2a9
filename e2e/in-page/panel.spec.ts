import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

test('a page without the runtime says how to add it, and is picked up when it connects', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel&later')
  await expect(panel.root.getByText("import { connectDevtools } from 'actionscope/devtools'")).toBeVisible()
  await expect(panel.connection).toHaveText('No app')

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

test('mountPanel fills an element, and takes itself away again', async ({ page, panel }) => {
  await page.goto('/pages/playground.html')
  await page.evaluate(() => {
    const element = document.body.appendChild(document.createElement('div'))
    element.style.cssText = 'width: 600px; height: 260px'
    window.unmount = api.mountPanel(element)
  })
  await expect(panel.connection).toHaveText('Live')
  expect(await panel.root.boundingBox()).toMatchObject({ width: 600, height: 260 })
  await page.evaluate(() => window.unmount())
  await expect(panel.root).toHaveCount(0)
  await expect(page.evaluate(() => api.mountPanel(null))).rejects.toThrow(
    'expected an element or no argument, but got null',
  )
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

test('a dispatch shows each handler’s outcome', async ({ page, panel }) => {
  await page.goto('/?panel')
  await page.getByRole('button', { name: 'Add Stoneware mug to cart' }).click()
  await page.getByRole('button', { name: 'Check out' }).click()
  await page.getByLabel('Email').fill('shopper@example.com')
  await page.getByRole('button', { name: 'Use the outage test card' }).click()
  await page.getByRole('button', { name: /^Pay/ }).click()

  await panel.rows('Actions', /placeOrder.*Error/).click()
  const handler = (name: string) => panel.region('Handlers').getByRole('listitem', { name })
  await expect(handler('validate')).toContainText('OK')
  await expect(handler('pay')).toContainText(/error: \w*Error: /)
  await expect(handler('confirm')).toContainText('Skipped: an earlier handler failed')

  await panel.open('Handlers')
  const counts = async (name: string) =>
    (await panel.rows('Handlers', name).getByRole('gridcell').allTextContents()).slice(3, 7)
  expect(await counts('placeOrderpay')).toEqual(['20', '1', '0', '1'])
  expect(await counts('placeOrderconfirm')).toEqual(['10', 'never', '1', '0'])
})

test('Stores opens on the first store with its first level unfolded, and follows its value', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    window.stores = [
      api.createStore('user', { name: 'Ada', address: { city: 'Bath' } }),
      api.createStore('other', 1),
    ]
  })
  await panel.open('Stores')
  const lines = panel.lines('Value of user')
  await expect(lines).toHaveText([/^\{name/, 'name: "Ada"', 'address: {city: "Bath"}'])

  await lines.last().click()
  await page.evaluate(() => {
    for (const city of ['York', 'Hull'])
      window.stores[0].update((draft: any) => void (draft.address.city = city))
  })
  await expect(lines.last()).toHaveText('city: "Hull"')
  await panel.rows('Changes to user').first().click()
  await expect(panel.region('Diff').getByRole('deletion')).toHaveText('"Bath"')
  await expect(panel.region('Diff').getByRole('insertion')).toHaveText('"York"')
})

test('Refs names who waits for a ref', async ({ page, panel }) => {
  await page.goto('/gallery.html?panel')
  await panel.open('Refs')
  await page.getByRole('button', { name: 'Enter a coupon' }).click()
  await expect(panel.rows('Refs', 'couponInput')).toContainText(/not mounted.*enterCoupon › focus-coupon/i)
})

test('Logs shows entries from a chosen level up, with their details', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const monitor = api.createLogMonitor()
    for (const name of ['DEBUG', 'INFO', 'WARN', 'ERROR']) {
      monitor.addLog({ level: api.LogLevel[name], type: 'system', message: `At ${name}`, details: { name } })
    }
  })
  await panel.open('Logs')
  await expect(panel.rows('Logs')).toHaveCount(4)
  await panel.root.getByLabel('Level').selectOption('Warn and above')
  await expect(panel.rows('Logs')).toHaveText([/WarnsystemAt WARN/, /ErrorsystemAt ERROR/])
  await panel.rows('Logs').last().click()
  await expect(panel.lines('Details').last()).toHaveText('name: "ERROR"')
})

test('a stress test can be stopped, and one that cannot run says why', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    window.calls = 0
    window.register = new api.ActionRegister()
    window.register.register('count', () => void (window.calls += 1))
    window.register.register('callback', () => undefined)
    return window.register.dispatch('callback', { done() {} })
  })
  await panel.open('Stress')
  await expect(panel.button('Start')).toBeDisabled()
  await panel.root.getByRole('checkbox', { name: 'callback' }).check()
  await panel.button('Start').click()
  await expect(panel.root.getByRole('alert')).toHaveText(
    /The payload of "callback" cannot be sent again: ƒ done\(\)/,
  )

  await panel.root.getByRole('checkbox', { name: 'callback' }).uncheck()
  await panel.root.getByRole('checkbox', { name: 'count' }).check()
  await panel.root.getByLabel('Count', { exact: true }).fill('100000')
  await panel.root.getByLabel('Interval (ms)').fill('10')
  await panel.root.getByLabel('Payload of count').fill('undefined')
  await panel.button('Start').click()
  await page.waitForFunction(() => window.calls > 5)
  await panel.button('Stop').click()
  await expect(panel.region('Stress report')).toContainText('Stopped')
  const calls = await page.evaluate(() => window.calls)
  await expect(panel.region('Stress report').getByRole('definition').first()).toHaveText(
    calls.toLocaleString('en-US'),
  )
})
