import { expect, test } from '@playwright/test'
import type { Chromium } from '../../scripts/browsers/chromium.ts'
import { siteAddress } from '../support/serve-site.ts'
import { openPanel, spread, withBrowser } from './measure.ts'

declare const window: any

const ROUNDS = 9
/** Long enough for the page to send each write in a batch of its own, and to get the panel's answer. */
const PAUSE_MS = 25

/** Runs in the page. With no pause it is one burst. */
async function writeMany({ count, pause }: { count: number; pause: number }) {
  for (let done = 0; done < count; done++) {
    window.result = window.write()
    if (pause) await new Promise((resolve) => setTimeout(resolve, pause))
  }
}

/** A tab with one side in it, and a function that gives the page's task time for one write, in µs. */
async function openSide(browser: Chromium, query: string, hasPanel: boolean) {
  const tab = await browser.context.newPage()
  await tab.goto(siteAddress(`/pages/writes.html?${query}`))
  await tab.waitForFunction(() => window.write)
  // On every side, since V8 copies an array far more slowly while DevTools is open.
  if (hasPanel) {
    const status = (await openPanel(browser, tab)).getByRole('status', { name: 'Connection' })
    await expect(status).toHaveText(query.includes('auto') ? 'Live' : 'No app')
  }
  const session = await browser.context.newCDPSession(tab)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const taskTime = async () => {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'TaskDuration')!.value * 1e6
  }
  return async (count: number, pause: number) => {
    await tab.bringToFront()
    const start = await taskTime()
    await tab.evaluate(writeMany, { count, pause })
    return ((await taskTime()) - start) / count
  }
}

type Times = Record<string, number>

/** Times the sides in turns, after two rounds of warm-up, and prints each time and ratio. */
function compare(
  title: string,
  { shape, size, count, pause }: { shape: string; size: number; count: number; pause: number },
  sides: string[],
  ratios: Record<string, (times: Times) => number>,
) {
  test(`${title}: one row of ${size.toLocaleString('en-US')} in the ${shape}`, async () => {
    test.setTimeout(600_000)
    await withBrowser(async (browser) => {
      const timers = []
      for (const side of sides)
        timers.push({
          side,
          time: await openSide(browser, `shape=${shape}&size=${size}&side=${side}`, pause > 0),
        })
      const rounds: Times[] = []
      for (let round = -2; round < ROUNDS; round++) {
        const times: Times = {}
        for (const { side, time } of timers) times[side] = await time(count, pause)
        if (round >= 0) rounds.push(times)
      }
      console.log(test.info().title)
      for (const side of sides) console.log(`  ${side}: ${spread(rounds.map((times) => times[side]!))} µs`)
      for (const [name, ratio] of Object.entries(ratios))
        console.log(`  ${name}: ${spread(rounds.map(ratio), 2)}×`)
    })
  })
}

for (const shape of ['array', 'object', 'map']) {
  for (const size of [10_000, 100_000]) {
    const paced = { shape, size, count: size > 10_000 ? 8 : 25, pause: PAUSE_MS }
    const beyondCopy = (side: string) => (times: Times) =>
      (times[side]! - times.copy!) / (times.stringify! - times.nothing!)
    compare('Panel open', paced, ['nothing', 'stringify', 'copy', 'setValue&auto', 'update&auto'], {
      'setValue less the copy, beside stringify': beyondCopy('setValue&auto'),
      'update less the copy, beside stringify': beyondCopy('update&auto'),
    })

    const burst = { shape, size, count: (shape === 'array' ? 20_000_000 : 400_000) / size, pause: 0 }
    compare('Not connected', burst, ['update', 'zustand'], {
      'update beside zustand with immer': (times) => times.update! / times.zustand!,
    })

    if (shape === 'map') continue
    const besideTheirs = (side: string) => (times: Times) =>
      (times['toolkit&auto']! - times.toolkit!) / (times[side]! - times.toolkit!)
    compare('Redux Toolkit', paced, ['toolkit', 'toolkit&auto', 'instrument', 'serialize'], {
      'what we add, beside what Redux DevTools adds': besideTheirs('instrument'),
      'the same, with its serialize option': besideTheirs('serialize'),
    })
  }
}
