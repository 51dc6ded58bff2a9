import { appsOf, cellsOf, chooseApp, connectionOf, open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'
import { elsewhere } from '../support/serve-site.ts'
import type { Surface } from '../support/surface.ts'

declare const api: any
declare const window: any

const COUNTER = '/pages/playground.html?counter'
const add = (app: Surface, amount: number) => app.evaluate((n) => api.add(n), amount)

/** The payloads of the `add` rows in view. A wide list has them in its last column. */
async function added(panel: Surface) {
  const rows = await panel.getByRole('row').texts()
  return rows.flatMap((row) => / add(?: ?(?=\d+ )| \D.* (?=\d+$))(\d+)/.exec(row)?.[1] ?? []).map(Number)
}

async function stress(panel: Surface, count: number) {
  await open(panel, 'Stress')
  await panel.getByRole('checkbox', { name: 'add' }).click()
  await panel.getByLabel('Count').fill(String(count))
  await panel.getByLabel('Interval (ms)').fill('10')
  await panel.getByRole('button', { name: 'Start' }).click()
}

test('when the background stops in mid-stream, no event is lost or doubled', async ({ driver }) => {
  await driver.goto(COUNTER)
  const panel = await driver.openPanel()
  await driver.app.evaluate(() => {
    window.timer = setInterval(() => api.add(1), 10)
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

test('an app in a frame of another origin is told apart, and gets only its own commands', async ({
  driver,
}) => {
  await driver.goto(`${COUNTER}&name=Host`)
  await driver.app.evaluate(
    async (src) => {
      const frame = Object.assign(document.createElement('iframe'), { src })
      await new Promise((loaded) => document.body.appendChild(frame).addEventListener('load', loaded))
      window.heard = []
      addEventListener('message', ({ data }) => window.heard.push(data.text))
    },
    elsewhere(`${COUNTER}&name=Guest`),
  )
  await add(driver.app, 1)
  await add(driver.frame(0), 20)
  const panel = await driver.openPanel()

  await expect.poll(async () => (await appsOf(panel)).length).toBe(2)
  const indexOf = async (name: RegExp) => (await appsOf(panel)).findIndex((app) => name.test(app))
  await chooseApp(panel, await indexOf(/^Host$/))
  await expect.poll(() => added(panel)).toEqual([1])
  await chooseApp(panel, await indexOf(/^Guest \(frame: http:\/\/localhost/))
  await expect.poll(() => added(panel)).toEqual([20])

  await stress(panel, 3)
  await expect.poll(() => driver.frame(0).evaluate(() => api.summed())).toBe(80)
  expect(await driver.app.evaluate(() => api.summed())).toBe(1)
  expect((await driver.app.evaluate(() => window.heard)).join()).not.toContain('start-stress')

  await driver.app.evaluate(() => document.querySelector('iframe')!.remove())
  await open(panel, 'Actions')
  await expect.poll(() => added(panel)).toEqual([1])
})

test.describe('in Chromium', { tag: '@chromium' }, () => {
  test('a runtime that loads long after the panel is picked up, and may disconnect and connect again', async ({
    driver,
  }) => {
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
  })

  test('two copies of the package on one page are two apps', async ({ driver }) => {
    await driver.goto(COUNTER)
    const panel = await driver.openPanel()
    await driver.app.evaluate(async () => {
      window.first = api
      const src = [...document.scripts].at(-1)!.src.replace('127.0.0.1', 'localhost')
      const script = Object.assign(document.createElement('script'), { type: 'module', src })
      await new Promise((loaded) => document.head.appendChild(script).addEventListener('load', loaded))
      await window.first.add(1)
      await api.add(20)
    })
    await expect.poll(() => appsOf(panel)).toEqual(['Playground #1', 'Playground #2'])
    await expect.poll(() => added(panel)).toEqual([1])
    await chooseApp(panel, 1)
    await expect.poll(() => added(panel)).toEqual([20])
    await stress(panel, 2)
    await expect
      .poll(() => driver.app.evaluate(() => [window.first, api].map(({ summed }) => summed())))
      .toEqual([1, 60])
  })

  test('two tabs each have their own panel', async ({ driver, drivenBrowser }) => {
    const other = await drivenBrowser.newSession()
    try {
      const panels: Surface[] = []
      for (const [index, tab] of [driver, other].entries()) {
        await tab.goto(COUNTER)
        panels.push(await tab.openPanel())
        await add(tab.app, index + 1)
      }
      await stress(panels[1]!, 3)
      await expect.poll(() => other.app.evaluate(() => api.summed())).toBe(8)
      await expect.poll(() => added(panels[0]!)).toEqual([1])
      expect(await driver.app.evaluate(() => api.summed())).toBe(1)
    } finally {
      await other.close()
    }
  })

  test('back and forward through the cache, each page is live with its own history', async ({ driver }) => {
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
  })

  test('a page with a strict CSP works, with the extension and with the panel in the page', async ({
    driver,
  }) => {
    await driver.goto('/pages/strict.html?counter')
    await driver.app.evaluate(() => {
      window.violations = []
      addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) => {
        // DevTools itself asks every page on loopback for this file.
        if (!blockedURI.endsWith('/com.chrome.devtools.json'))
          window.violations.push(`${violatedDirective} ${blockedURI}`)
      })
      api.mountPanel()
    })
    const panel = await driver.openPanel()
    await add(driver.app, 7)
    await expect.poll(() => added(panel)).toEqual([7])
    const rowHeights = () =>
      driver.app.evaluate(() =>
        [
          ...document.querySelector('actionscope-panel')!.shadowRoot!.querySelectorAll('[role=rowgroup] > *'),
        ].map((row) => row.clientHeight),
      )
    await expect.poll(rowHeights).toEqual([20])
    expect(await driver.app.evaluate(() => window.violations)).toEqual([])
  })

  test('forged messages are counted, and another version is named with what to update', async ({
    driver,
  }) => {
    await driver.goto(COUNTER)
    const panel = await driver.openPanel()
    await driver.app.evaluate(() => {
      const announce = (v: number) => JSON.stringify({ v, kind: 'announce', app: `app ${v}` })
      for (const text of ['{', '[]', '{"v":1,"kind":"batch"}', announce(0), announce(2)]) {
        postMessage({ source: 'actionscope', to: 'panel', text })
      }
      return api.add(5)
    })
    await expect.poll(() => added(panel)).toEqual([5])
    expect(await panel.getByRole('note').text()).toBe('Ignored 3 malformed messages.')
    await chooseApp(panel, 1)
    await panel.getByText('Update the actionscope package in your app').waitFor()
    await chooseApp(panel, 2)
    await panel.getByText('Update the Actionscope extension').waitFor()
  })

  test('another window can neither speak for a page nor command it', async ({ driver }) => {
    await driver.goto(COUNTER)
    const panel = await driver.openPanel()
    await expect.poll(() => connectionOf(panel)).toBe('Live')
    const answers = await driver.app.evaluate(async () => {
      const heard: string[] = []
      addEventListener(
        'message',
        ({ data, source }) => source === window && heard.push(JSON.parse(data.text).kind),
      )
      const frame: any = document.body.appendChild(document.createElement('iframe')).contentWindow
      const forge = (to: string, message: object) =>
        frame.eval(
          `parent.postMessage(${JSON.stringify({ source: 'actionscope', to, text: JSON.stringify({ v: 1, ...message }) })}, '*')`,
        )
      forge('page', { kind: 'discover' })
      forge('panel', { kind: 'announce', app: 'forged', name: 'Forged', url: '', isTop: true })
      await api.add(6)
      await new Promise<void>((done) => addEventListener('message', () => heard.includes('batch') && done()))
      return heard
    })
    expect(answers).not.toContain('announce')
    await expect.poll(() => added(panel)).toEqual([6])
    expect(await appsOf(panel)).toEqual([])
  })

  test('closing the panel ends its stress test', async ({ driver }) => {
    await driver.goto(COUNTER)
    await add(driver.app, 1)
    await stress(await driver.openPanel(), 100_000)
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
})
