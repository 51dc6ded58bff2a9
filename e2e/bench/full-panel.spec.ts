import { expect, type Frame, test } from '@playwright/test'
import { siteAddress } from '../support/serve-site.ts'
import { openPanel, spread, withBrowser } from './measure.ts'

declare const api: any
declare const window: any

/** With a write for each and 10,000 rows, this is just under the panel's 200,000 events. */
const ACTIONS = 99_000

/** Does something in the panel, and gives the longest time without a frame until the panel has come to rest. */
function longestFreeze(panel: Frame, selector: string, value?: string) {
  return panel.evaluate(
    async ([target, text]) => {
      const element = [...document.querySelectorAll<HTMLInputElement>('input, [role=tab]')].find(
        (each) => each.ariaLabel === target || each.textContent === target,
      )!
      await new Promise(requestAnimationFrame)
      let last = performance.now()
      if (text === undefined) element.click()
      else {
        Reflect.set(HTMLInputElement.prototype, 'value', text, element)
        element.dispatchEvent(new Event('input', { bubbles: true }))
      }
      let longest = 0
      for (let frame = 0; frame < 20; frame++) {
        await new Promise(requestAnimationFrame)
        longest = Math.max(longest, performance.now() - last)
        last = performance.now()
      }
      return longest
    },
    [selector, value] as const,
  )
}

test('the panel at 200,000 events', async () => {
  test.setTimeout(600_000)
  await withBrowser(async (browser) => {
    const tab = await browser.context.newPage()
    await tab.goto(siteAddress('/pages/playground.html?counter'))
    const panel = await openPanel(browser, tab)
    await panel.evaluate(() => {
      window.longestTask = 0
      new PerformanceObserver((tasks) => {
        for (const { duration } of tasks.getEntries())
          window.longestTask = Math.max(window.longestTask, duration)
      }).observe({ type: 'longtask' })
    })
    await tab.evaluate((actions) => {
      api.connectDevtools({ maxEvents: 200_000, maxBytes: 2 ** 30 })
      const table = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `Row ${id}`, units: 0 }))
      const rows = (window.rows = api.createStore('rows', table))
      for (let turn = 0; turn < actions; turn++) {
        void api.add(1)
        if (turn % 100 === 0) rows.update((draft: any) => void (draft[turn / 10].units += 1))
      }
    }, ACTIONS)

    const start = performance.now()
    await panel.waitForFunction(
      (count) => Number(document.querySelector('[role=grid]')?.ariaRowCount) > count,
      // The writes outside a handler add a few rows. How many depends on their pace, since a poll's repeats fold.
      ACTIONS,
      { timeout: 60_000, polling: 100 },
    )
    const longestTask = await panel.evaluate(() => window.longestTask)
    console.log(
      `Taking in the history: ${((performance.now() - start) / 1000).toFixed(1)} s, with a longest task of ${longestTask || 'under 50'} ms`,
    )

    const report = async (title: string, steps: [string, string?][]) => {
      const freezes: number[] = []
      for (const [target, value] of steps) freezes.push(await longestFreeze(panel, target, value))
      console.log(`${title}: ${spread(freezes, 0)} ms without a frame`)
    }
    await report(
      'A filter keystroke',
      ['7', '77', '777', '7777', '777', '77', '7', ''].map((text) => ['Filter actions', text]),
    )
    await report(
      'Opening a view',
      ['Handlers', 'Actions', 'Logs', 'Stores', 'Actions', 'Stores'].map((view) => [view]),
    )
    await report(
      'A state search',
      ['R', 'Row 7', 'Row 73', 'Row 734', 'Row 7340', 'x'].map((text) => ['Search the stores', text]),
    )
    await expect(panel.getByRole('heading', { name: 'No match' })).toBeVisible()
    await report(
      'A jump in time',
      ['0', '99000', '50000', '10', '70000'].map((position) => ['Moment', position]),
    )
    await expect(panel.getByRole('status', { name: 'Time travel' })).toContainText('The app shows it too')

    const session = await browser.context.newCDPSession(panel)
    await session.send('HeapProfiler.collectGarbage')
    console.log(`Heap: ${Math.round((await session.send('Runtime.getHeapUsage')).usedSize / 2 ** 20)} MB`)
  })
})
