import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { actionNames, appsOf, cellsOf, open, rowsOf, storeNames } from '../support/devtools-panel.ts'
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

test('a watched site gets the page API first, on every port, until it is switched off', async ({
  driver,
  otherPort,
}) => {
  const apiAtStart = () => driver.app.evaluate(() => window.apiAtStart).catch(() => 'loading')
  await driver.goto(elsewhere('/redux.html'))
  let panel = await driver.openPanel()

  await test.step('the sample page shows up after the reload', async () => {
    await panel.getByRole('button', { name: WATCH }).click()
    await panel.getByText('Live').waitFor()
    for (const name of ['Add Nyeri', 'Place order']) await driver.app.getByRole('button', { name }).click()
    await driver.app.getByText(/^Thank you/).waitFor()
    await driver.app.getByRole('button', { name: 'Dark roast' }).click()
    const request = ['getBeans', '└ beansApi/executeQuery/pending', '└ beansApi/executeQuery/fulfilled']
    await expect
      .poll(() => actionNames(panel))
      .toEqual([
        ...request,
        'order/added',
        'order/place',
        '└ order/place/pending',
        '└ order/emptied',
        '└ order/place/fulfilled',
        'chooseRoast',
        ...request,
      ])
    expect(await cellsOf(panel, 'Actions', '"dark"')).toContain('getBeans')
    const author = (await cellsOf(panel, 'Actions', 'order/added')).at(-1)
    expect(author).toMatch(/^onClick \S+\.js:\d+ .*click on button "Add Nyeri"$/)
    expect(await panel.getByRole('tab', { name: /^Problems/ }).text()).toBe('Problems')
  })

  await test.step('in Chromium, a breakpoint pauses with the store’s function on the stack', async () => {
    if (!driver.pausedBy) return
    await open(panel, 'Stores')
    await rowsOf(panel, 'Stores').filter({ hasText: 'Taste' }).click()
    await panel.getByRole('button', { name: 'Break on change' }).click()
    await panel.getByRole('region', { name: 'Breakpoints' }).waitFor()
    const chooseLight = () => driver.app.evaluate(() => document.querySelector('button')!.click())
    expect(await driver.pausedBy(chooseLight)).toContain('chooseRoast')
    // The pause has turned DevTools to its Sources panel.
    await driver.closePanel()
    panel = await driver.openPanel()
  })

  await test.step('another port has it, and another host cannot ask for it', async () => {
    // With no background, nothing sees the old page go.
    await driver.stopBackground()
    await driver.goto(`http://localhost:${otherPort}/`)
    expect(await apiAtStart()).toBe('function')
    await panel.getByText('No store has reported on this page yet').waitFor()

    await driver.goto(`http://127.0.0.1:${otherPort}/`)
    await driver.app.evaluate(() => {
      const request = {
        type: 'watched-sites',
        tabId: 1,
        change: { site: 'http://127.0.0.1', isWatched: true },
      }
      postMessage(request)
      postMessage({ source: 'actionscope', to: 'panel', text: JSON.stringify(request), ...request })
    })
    await panel.getByText(/stays on for http:\/\/127\.0\.0\.1 /).waitFor()
    await driver.reload()
    expect(await apiAtStart()).toBe('undefined')
    expect(await panel.getByRole('region', { name: 'Watched sites' }).getByRole('listitem').texts()).toEqual([
      'http://localhost',
    ])
  })

  await test.step('an app that also loads actionscope/auto has each store once', async () => {
    await driver.goto(elsewhere('/pages/libraries.html?auto'))
    await panel.getByText('Other libraries').waitFor()
    await open(panel, 'Stores')
    await expect.poll(() => storeNames(panel)).toEqual(['Bears', 'Birds', 'Cats', 'Fish', 'Plain'])
    expect(await appsOf(panel)).toEqual([])
    await open(panel, 'Actions')
  })

  await test.step('switching it off reloads the page without it', async () => {
    await panel.getByRole('button', { name: 'Show the watched sites' }).click()
    await panel.getByRole('button', { name: 'Stop watching http://localhost and reload' }).click()
    await expect.poll(apiAtStart).toBe('undefined')
    expect(await panel.getByRole('region', { name: 'Watched sites' }).count()).toBe(0)
  })
})
