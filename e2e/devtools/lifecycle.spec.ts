import { add, added, COUNTER, startStress } from '../support/counter-app.ts'
import { appsOf, cellsOf, connectionOf, open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

declare const api: any
declare const window: any

test('when the background stops in mid-stream, no event is lost or doubled', async ({ driver }) => {
  await driver.goto(COUNTER)
  const panel = await driver.openPanel()
  await driver.app.evaluate(() => {
    // In bursts, because a steady poll would be folded into one row.
    window.timer = setInterval(() => [1, 1, 1, 1].map((amount) => api.add(amount)), 40)
  })
  const rowCount = async () =>
    Number(await panel.getByRole('grid', { name: 'Actions' }).attribute('aria-rowcount')) - 1
  for (let stop = 0; stop < 2; stop++) {
    await driver.stopBackground()
    const made = await driver.app.evaluate(() => api.total.getValue())
    await expect.poll(rowCount).toBeGreaterThan(made + 10)
  }
  const total = await driver.app.evaluate(() => (clearInterval(window.timer), api.total.getValue()))

  await expect.poll(rowCount).toBe(total)
  await open(panel, 'Handlers')
  expect(await cellsOf(panel, 'Handlers', 'sum')).toContain(total.toLocaleString('en-US'))
  expect(await connectionOf(panel)).toBe('Live')
  expect(await panel.getByRole('note').count()).toBe(0)
})

test('after each of several quick reloads the new page stays connected', async ({ driver }) => {
  await driver.goto(COUNTER)
  const panel = await driver.openPanel()
  for (const amount of [1, 2, 3]) {
    await driver.reload()
    await driver.reload()
    await add(driver.app, amount)
    await expect.poll(() => added(panel)).toEqual([amount])
  }
  expect(await connectionOf(panel)).toBe('Live')
  expect(await appsOf(panel)).toEqual([])
})

test('with Keep log, the log goes on across a reload', async ({ driver }) => {
  await driver.goto(COUNTER)
  const panel = await driver.openPanel()
  await panel.getByLabel('Keep log').click()
  await add(driver.app, 1)
  await expect.poll(() => added(panel)).toEqual([1])
  await driver.reload()
  await add(driver.app, 2)
  await expect.poll(() => added(panel)).toEqual([1, 2])
  await panel.getByText('The page was loaded again').waitFor()
})

test('on going to a page without the runtime, the panel says how to add it', async ({ driver }) => {
  await driver.goto(COUNTER)
  const panel = await driver.openPanel()
  await expect.poll(() => connectionOf(panel)).toBe('Live')
  await driver.goto(`${COUNTER}&later`)
  await panel.getByText('No Actionscope app on this page').waitFor()
})

test(
  'a runtime that loads long after the panel is picked up, and may disconnect and connect again',
  { tag: '@chromium' },
  async ({ driver }) => {
    await driver.goto(`${COUNTER}&later`)
    const panel = await driver.openPanel()
    expect(await connectionOf(panel)).toBe('No app')

    await driver.app.evaluate(() => void (window.stops = [api.connectDevtools(), api.connectDevtools()]))
    await add(driver.app, 1)
    await driver.app.evaluate(() => (window.stops[0](), window.stops[0]()))
    await add(driver.app, 2)
    await expect.poll(() => added(panel)).toEqual([1, 2])
    expect(await appsOf(panel)).toEqual([])

    await driver.app.evaluate(() => window.stops[1]())
    await expect.poll(() => connectionOf(panel)).toBe('Disconnected')
    await add(driver.app, 3)
    expect(await added(panel)).toEqual([1, 2])

    await driver.app.evaluate(() => void api.connectDevtools())
    await add(driver.app, 4)
    await expect.poll(() => added(panel)).toEqual([4])
    await open(panel, 'Stores')
    expect(await panel.getByRole('tree', { name: 'Value of total' }).text()).toBe('10')
  },
)

test(
  'back and forward through the cache, each page is live with its own history',
  { tag: '@chromium' },
  async ({ driver }) => {
    // Playwright loses hold of a page that comes back from the cache, so each page goes on by itself.
    await driver.goto(`${COUNTER}&name=First`)
    const panel = await driver.openPanel()
    await driver.app.evaluate(async (next) => {
      let returns = 0
      let announcements = 0
      addEventListener('message', ({ data }) => (announcements += Number(data.text.includes('"announce"'))))
      addEventListener('pageshow', ({ persisted }) => persisted && api.add(10 + ++returns))
      // The panel's second ping after the return shows that the connection has held for a while.
      let pings = 0
      addEventListener('message', ({ data }) => {
        if (returns > 0 && data.text.includes('"ping"') && ++pings === 2)
          void api.add(announcements < 5 ? 100 : 999)
      })
      await api.add(1)
      location.assign(next)
    }, `${COUNTER}&name=Second`)
    await panel.getByText('Second').waitFor()
    await driver.app.evaluate(() => {
      addEventListener('pageshow', ({ persisted }) => persisted && api.add(22))
      return api.add(2)
    })
    await expect.poll(() => added(panel)).toEqual([2])

    const go = (steps: number) =>
      panel.evaluate((by) => void window.chrome.devtools.inspectedWindow.eval(`history.go(${by})`), steps)
    await go(-1)
    await expect.poll(() => added(panel)).toEqual([1, 11, 100])
    await go(1)
    await expect.poll(() => added(panel)).toEqual([2, 22])
    expect(await connectionOf(panel)).toBe('Live')
  },
)

test('closing the panel ends its stress test', { tag: '@chromium' }, async ({ driver }) => {
  await driver.goto(COUNTER)
  await add(driver.app, 1)
  await startStress(await driver.openPanel(), 100_000)
  await expect.poll(() => driver.app.evaluate(() => api.summed())).toBeGreaterThan(3)
  await driver.app.evaluate(() => {
    window.left = new Promise((done) =>
      addEventListener('message', ({ data }) => data.text.includes('"leave"') && done(api.summed())),
    )
  })
  await driver.closePanel()
  const summed = await driver.app.evaluate(() => window.left)

  const panel = await driver.openPanel()
  await open(panel, 'Stores')
  await expect.poll(() => rowsOf(panel, 'Stores').count()).toBe(2)
  expect(await driver.app.evaluate(() => [api.summed(), api.total.getValue()])).toEqual([summed, 1])
})
