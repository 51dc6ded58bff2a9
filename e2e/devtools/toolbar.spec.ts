import { expect, test } from '../support/devtools-test.ts'
import type { Driver } from '../support/driver.ts'
import { elsewhere } from '../support/serve-site.ts'

declare const api: any
declare const window: any

const APP = '/pages/playground.html'
const NO_APP = `${APP}?later`
const FOUND = {
  title: 'Actionscope: app found on this page',
  popup: expect.stringMatching(/app-found.html$/),
}
const NONE = { title: 'Actionscope: no app on this page', popup: expect.stringMatching(/no-app.html$/) }

const expectButton = (driver: Driver, look: typeof FOUND) =>
  expect.poll(() => driver.toolbarButton(), { intervals: [25] }).toEqual(look)

test('the button follows its own tab through pushState, a reload, a navigation and the cache', async ({
  driver,
  drivenBrowser,
}) => {
  await driver.goto(APP)
  await expectButton(driver, FOUND)
  await driver.app.evaluate(() => history.pushState(null, '', '?pushed'))

  const other = await drivenBrowser.newSession()
  await other.goto(NO_APP)
  await expectButton(other, NONE)
  await other.close()
  await expectButton(driver, FOUND)

  await driver.reload()
  await expectButton(driver, FOUND)

  // A page that is loaded anew, and not taken from the cache, has no app at this address.
  await driver.goto(NO_APP)
  await expectButton(driver, NONE)
  await driver.app.evaluate(() => void api.connectDevtools())
  await expectButton(driver, FOUND)
  await driver.goto(`${NO_APP}&next`)
  await expectButton(driver, NONE)
  await driver.app.evaluate(() => history.back())
  await expectButton(driver, FOUND)
})

test('the button shows an app until the last one has gone, though the background stops', async ({
  driver,
}) => {
  const addFrame = () =>
    driver.app.evaluate(async (src) => {
      const frame = Object.assign(document.createElement('iframe'), { src })
      await new Promise((loaded) => document.body.appendChild(frame).addEventListener('load', loaded))
    }, elsewhere(APP))
  await driver.goto(APP)
  await expectButton(driver, FOUND)
  await driver.stopBackground()
  await expect.poll(() => driver.isBackgroundRunning()).toBe(false)
  await expectButton(driver, FOUND)
  await driver.app.evaluate(() => window.disconnect())
  await expectButton(driver, NONE)

  await driver.stopBackground()
  await addFrame()
  await expectButton(driver, FOUND)

  await driver.stopBackground()
  await expect.poll(() => driver.isBackgroundRunning()).toBe(true)
  await driver.app.evaluate(() => document.querySelector('iframe')!.remove())
  await expectButton(driver, NONE)
})
