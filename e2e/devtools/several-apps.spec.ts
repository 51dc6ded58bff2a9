import { add, added, COUNTER, startStress } from '../support/counter-app.ts'
import { appsOf, choose, open } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'
import { elsewhere } from '../support/serve-site.ts'
import type { Surface } from '../support/surface.ts'

declare const api: any
declare const window: any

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
  await choose(panel, 'App', await indexOf(/^Host$/))
  await expect.poll(() => added(panel)).toEqual([1])
  await choose(panel, 'App', await indexOf(/^Guest \(frame: http:\/\/localhost/))
  await expect.poll(() => added(panel)).toEqual([20])

  await startStress(panel, 3)
  await expect.poll(() => driver.frame(0).evaluate(() => api.summed())).toBe(80)
  expect(await driver.app.evaluate(() => api.summed())).toBe(1)
  expect((await driver.app.evaluate(() => window.heard)).join()).not.toContain('start-stress')

  await driver.app.evaluate(() => document.querySelector('iframe')!.remove())
  await open(panel, 'Actions')
  await expect.poll(() => added(panel)).toEqual([1])
})

test('two copies of the package on one page are two apps', { tag: '@chromium' }, async ({ driver }) => {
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
  await choose(panel, 'App', 1)
  await expect.poll(() => added(panel)).toEqual([20])
  await startStress(panel, 2)
  await expect
    .poll(() => driver.app.evaluate(() => [window.first, api].map(({ summed }) => summed())))
    .toEqual([1, 60])
})

test('two tabs each have their own panel', { tag: '@chromium' }, async ({ driver, drivenBrowser }) => {
  const other = await drivenBrowser.newSession()
  try {
    const panels: Surface[] = []
    for (const [index, tab] of [driver, other].entries()) {
      await tab.goto(COUNTER)
      panels.push(await tab.openPanel())
      await add(tab.app, index + 1)
    }
    await startStress(panels[1]!, 3)
    await expect.poll(() => other.app.evaluate(() => api.summed())).toBe(8)
    await expect.poll(() => added(panels[0]!)).toEqual([1])
    expect(await driver.app.evaluate(() => api.summed())).toBe(1)
  } finally {
    await other.close()
  }
})

test('a frame that was filled by document.write is one app, with a readable address', async ({ driver }) => {
  await driver.goto(`${COUNTER}&name=Host`)
  const panel = await driver.openPanel()
  await driver.app.evaluate(() => {
    const html = `<script type="module" src="${[...document.scripts].at(-1)!.src}"></script>`
    const written = document.body.appendChild(document.createElement('iframe')).contentDocument!
    written.write(html)
    written.close()
    document.body.append(Object.assign(document.createElement('iframe'), { srcdoc: html }))
  })
  await expect.poll(async () => (await appsOf(panel)).length).toBe(3)
  const apps = (await appsOf(panel)).join('\n')
  expect(apps).toContain('(frame: about:srcdoc)')
  // Chromium gives a written frame the address of its writer, and Firefox does not.
  expect(apps).toMatch(/\(frame: (about:blank|http:.*playground\.html)\)/)
})

test(
  'going to another app takes away the notice of a failed import',
  { tag: '@chromium' },
  async ({ driver }) => {
    await driver.goto(COUNTER)
    const panel = await driver.openPanel()
    await add(driver.app, 1)
    await expect.poll(() => added(panel)).toEqual([1])
    await panel.evaluate(() => {
      const files = new DataTransfer()
      files.items.add(new File(['<html></html>'], 'bug.json'))
      const input = Object.assign(document.querySelector('input[type=file]')!, { files: files.files })
      input.dispatchEvent(new Event('change', { bubbles: true }))
    })
    const alerts = () => panel.getByRole('alert').texts()
    await expect.poll(alerts).toEqual([expect.stringContaining('It is an HTML page')])
    await driver.goto(`${COUNTER}&name=Other`)
    await expect.poll(alerts).toEqual([])
    expect(await added(panel)).toEqual([])
  },
)
