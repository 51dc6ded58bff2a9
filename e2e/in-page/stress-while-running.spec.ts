import type { Page } from '@playwright/test'
import type { InPagePanel } from '../support/in-page-panel.ts'
import { expect, test } from '../support/in-page-test.ts'
import { COUNTER, start, stateOf, cellsOf } from './stress-steps.ts'

declare const api: any
declare const window: any

/** Starts a run on the counter that goes on until it is stopped. */
async function startEndless(page: Page, panel: InPagePanel) {
  await page.evaluate(() => {
    api.defineStressScenario('Endless', { actions: { add: () => 0 }, duration: 600_000, interval: 50 })
  })
  await panel.open('Stress')
  await panel.root.getByLabel('What to run').selectOption('Endless')
  await start(panel)
  await expect(cellsOf(panel, 'By action').first()).toHaveText('add')
}

async function stop(panel: InPagePanel) {
  await panel.open('Stress')
  await panel.button('Stop').click()
  await expect(stateOf(panel)).toHaveText('Stopped')
}

test('a dispatch, an edit and time travel are refused until the run is over', async ({ page, panel }) => {
  const refusal = 'A stress test is running, and would undo this'
  const state = () => page.evaluate(() => [api.total.getValue(), api.summed()])
  await page.goto(COUNTER)
  await page.evaluate(() => api.add(1))
  await startEndless(page, panel)

  await panel.open('Actions')
  await panel.button('Dispatch…').click()
  await page.keyboard.type('add')
  await panel.root.getByRole('textbox', { name: 'Payload' }).fill('5')
  await panel.root.getByRole('textbox', { name: 'Payload' }).press('Enter')
  await expect(panel.root).toContainText(refusal)
  await page.keyboard.press('Escape')

  await panel.open('Stores')
  await expect(panel.root).not.toContainText(refusal)
  await panel.lines('Value of total').dblclick()
  await panel.root.getByRole('textbox', { name: 'New value' }).fill('9')
  await page.keyboard.press('Enter')
  await expect(panel.root).toContainText(refusal)
  await page.keyboard.press('Escape')

  await panel.root.getByRole('slider').press('Home')
  await expect(panel.root.getByRole('status', { name: 'Time travel' })).toContainText(
    'View only. A stress test is running',
  )
  expect(await state()).toEqual([1, 1])

  await stop(panel)
  await panel.open('Stores')
  await panel.root.getByRole('slider').press('End')
  await panel.root.getByRole('slider').press('Home')
  await expect.poll(state).toEqual([0, 1])
})

test('refs that changed or were waited for during a run are up to date after it', async ({ page, panel }) => {
  await page.goto(COUNTER)
  await page.evaluate(() => {
    const refs = api.createRefContext('Form')
    function Form() {
      window.email = refs.useRefHandler('email')
      window.phone = refs.useRefHandler('phone')
      return null
    }
    api
      .createRoot(document.body.appendChild(document.createElement('div')))
      .render(api.React.createElement(refs.Provider, null, api.React.createElement(Form)))
  })
  await startEndless(page, panel)
  await page.evaluate(() => {
    window.email.setRef(document.createElement('textarea'))
    void window.phone.waitForMount().catch(() => undefined)
  })
  await panel.open('Refs')
  await expect(panel.rows('Refs', 'email')).not.toContainText('<textarea')
  await expect(panel.rows('Refs', 'phone')).not.toContainText(/wait/i)
  await stop(panel)
  await panel.open('Refs')
  await expect(panel.rows('Refs', 'email')).toContainText('<textarea')
  await expect(panel.rows('Refs', 'phone')).toContainText(/wait/i)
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
