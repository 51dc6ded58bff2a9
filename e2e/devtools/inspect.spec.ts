import { choose, appsOf, open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'
import type { Surface } from '../support/surface.ts'

declare const api: any
declare const chrome: any

function mountField(app: Surface): Promise<void> {
  return app.evaluate(() => {
    const { createElement } = api.React
    const refs = api.createRefContext('Form')
    const Field = () => createElement('input', { id: 'email', ref: refs.useRefHandler('email').setRef })
    const root = api.createRoot(document.body.appendChild(document.createElement('div')))
    root.render(createElement(refs.Provider, null, createElement(Field)))
  })
}

/** The id of the element that is selected in the browser's inspector. */
function inspectedId(panel: Surface, options = {}): Promise<unknown> {
  return panel.evaluate(
    (where) => new Promise((resolve) => chrome.devtools.inspectedWindow.eval('$0?.id', where, resolve)),
    options,
  )
}

/** Whether DevTools has turned to another of its tools. A panel in Firefox cannot tell. */
function isHidden(panel: Surface): Promise<boolean> {
  return panel.evaluate(() => document.hidden || document.body.offsetWidth === 0)
}

test('a click on a ref’s target selects the element in the browser’s inspector', async ({ driver }) => {
  await driver.goto('/pages/playground.html')
  await mountField(driver.app)
  const panel = await driver.openPanel()
  await open(panel, 'Refs')
  await panel.getByRole('button', { name: /^<input/ }).click()
  await expect.poll(() => inspectedId(panel)).toBe('email')
  await expect
    .poll(() => driver.app.evaluate(() => !document.querySelector('actionscope-highlight')))
    .toBe(true)
})

test('a handler’s source opens in the browser’s debugger', { tag: '@chromium' }, async ({ driver }) => {
  await driver.goto('/gallery.html')
  const panel = await driver.openPanel()
  await open(panel, 'Handlers')
  await rowsOf(panel, 'Handlers').filter({ hasText: 'simulate-demand' }).click()
  expect(await isHidden(panel)).toBe(false)
  await panel.getByRole('button', { name: 'Open source' }).click()
  await expect.poll(() => isHidden(panel)).toBe(true)
})

test('an element in a frame is inspected where the browser can, and logged where it cannot', async ({
  driver,
  browserKind,
}) => {
  await driver.goto('/pages/playground.html')
  const frameURL = await driver.app.evaluate(async () => {
    const frame = Object.assign(document.createElement('iframe'), { src: '?name=Guest' })
    await new Promise((loaded) => document.body.appendChild(frame).addEventListener('load', loaded))
    return frame.src
  })
  await mountField(driver.frame(0))
  const panel = await driver.openPanel()
  await expect.poll(() => appsOf(panel)).toHaveLength(2)
  await choose(
    panel,
    'App',
    (await appsOf(panel)).findIndex((name) => name.startsWith('Guest')),
  )
  await open(panel, 'Refs')
  await panel.getByRole('button', { name: /^<input/ }).click()
  const outcome = {
    chromium: async () => (await inspectedId(panel, { frameURL })) === 'email',
    firefox: async () =>
      (await panel.getByRole('region', { name: 'Ref details' }).text()).includes('Logged to'),
  }
  await expect.poll(outcome[browserKind]).toBe(true)
})
