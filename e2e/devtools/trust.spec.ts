import { add, added, COUNTER } from '../support/counter-app.ts'
import { appsOf, choose, connectionOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

declare const api: any
declare const window: any

test(
  'a page with a strict CSP works, with the extension and with the panel in the page',
  { tag: '@chromium' },
  async ({ driver }) => {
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
  },
)

test(
  'forged messages are counted, and another version is named with what to update',
  { tag: '@chromium' },
  async ({ driver }) => {
    await driver.goto(COUNTER)
    const panel = await driver.openPanel()
    await driver.app.evaluate(() => {
      const announce = (v: number) => JSON.stringify({ v, kind: 'announce', app: `app ${v}` })
      for (const text of ['{', '[]', '{"v":1,"kind":"batch"}', announce(0), announce(99)]) {
        postMessage({ source: 'actionscope', to: 'panel', text })
      }
      return api.add(5)
    })
    await expect.poll(() => added(panel)).toEqual([5])
    expect(await panel.getByRole('note').text()).toBe('Ignored 3 malformed messages.')
    await choose(panel, 'App', 1)
    await panel.getByText('Update the actionscope package in your app').waitFor()
    await choose(panel, 'App', 2)
    await panel.getByText('Update the Actionscope extension').waitFor()
  },
)

test(
  'another window can neither speak for a page nor command it',
  { tag: '@chromium' },
  async ({ driver }) => {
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
  },
)
