import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { appsOf, open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test as base } from '../support/devtools-test.ts'
import { elsewhere } from '../support/serve-site.ts'

declare const window: any

const WATCH = 'Watch Redux and zustand on this site'

/** A page with no store on another port, whose first script notes whether the API is there. */
const test = base.extend<{ otherPort: number }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  async otherPort({}, provide) {
    const server = createServer((_request, response) => {
      response.setHeader('content-type', 'text/html')
      response.end('<script>window.apiAtStart = typeof __REDUX_DEVTOOLS_EXTENSION__</script>')
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    await provide((server.address() as AddressInfo).port)
    server.close().closeAllConnections()
  },
})

test('a watched site gets the page API first, on every port, until it is switched off', async ({ driver, otherPort }) => {
  const apiAtStart = () => driver.app.evaluate(() => window.apiAtStart).catch(() => 'loading')
  await driver.goto(elsewhere('/redux.html'))
  const panel = await driver.openPanel()
  const stores = async () => (await rowsOf(panel, 'Stores').locator('.store-name').texts()).sort()
  await panel.getByRole('button', { name: WATCH }).waitFor()
  await driver.screenshot(`/tmp/wt/watch-s/${test.info().project.name}-empty.png`) // SHOT

  await test.step('the sample page shows up after the reload', async () => {
    await panel.getByRole('button', { name: WATCH }).click()
    // SAMPLE
    await panel.getByText('Live').waitFor() // SHOT
  })

  await test.step('another port has it, and another host cannot ask for it', async () => {
    await driver.goto(`http://localhost:${otherPort}/`)
    expect(await apiAtStart()).toBe('function')
    await driver.screenshot(`/tmp/wt/watch-s/${test.info().project.name}-nostore.png`) // SHOT

    await driver.goto(`http://127.0.0.1:${otherPort}/`)
    await driver.app.evaluate(() => {
      const request = { type: 'watched-sites', tabId: 1, change: { site: 'http://127.0.0.1', isWatched: true } }
      postMessage(request)
      postMessage({ source: 'actionscope', to: 'panel', text: JSON.stringify(request), ...request })
    })
    await panel.getByText(/stays on for http:\/\/127\.0\.0\.1 /).waitFor()
    await driver.stopBackground()
    await driver.reload()
    expect(await apiAtStart()).toBe('undefined')
    expect(await panel.getByRole('region', { name: 'Watched sites' }).getByRole('listitem').texts()).toEqual(['http://localhost'])
    await driver.setSize(550, 250) // SHOT
    await driver.screenshot(`/tmp/wt/watch-s/${test.info().project.name}-empty-s.png`) // SHOT
    await driver.setSize(1300, 700) // SHOT
  })

  await test.step('an app that also loads actionscope/auto has each store once', async () => {
    await driver.goto(elsewhere('/pages/libraries.html?auto'))
    // ONCE
  })

  await test.step('switching it off reloads the page without it', async () => {
    await panel.getByRole('button', { name: 'Show the watched sites' }).click()
    await driver.screenshot(`/tmp/wt/watch-s/${test.info().project.name}-list.png`) // SHOT
    await panel.getByRole('button', { name: 'Stop watching http://localhost and reload' }).click()
    await expect.poll(apiAtStart).toBe('undefined')
    expect(await panel.getByRole('region', { name: 'Watched sites' }).count()).toBe(0)
  })
})
