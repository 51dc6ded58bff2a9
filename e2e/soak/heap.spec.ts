import { type CDPSession, expect, test } from '@playwright/test'
import { openChromiumPanel } from '../../scripts/browsers/chromium.ts'
import { withBrowser } from '../bench/measure.ts'
import { siteAddress } from '../support/serve-site.ts'

declare const api: any
declare const window: any

const ACTIONS = 1_000_000
const SAMPLES = 10
/** Each action is two events, so a round fits in the page's history and an open panel need miss none. */
const ROUND = 2500

async function heapInMegabytes(session: CDPSession) {
  await session.send('HeapProfiler.collectGarbage')
  const { usedSize } = await session.send('Runtime.getHeapUsage')
  return Math.round((usedSize / 2 ** 20) * 10) / 10
}

/** In the page: dispatches up to `total`, and with a panel open waits until the last write has been sent to it. */
async function sendRound({ total, isOpen }: { total: number; isOpen: boolean }) {
  while (api.total.getValue() < total) await api.add(1)
  if (!isOpen) return
  await new Promise<void>((done) => {
    addEventListener('message', function hear({ data }) {
      if (!data.text.includes(`{"to":${total}}`)) return
      removeEventListener('message', hear)
      done()
    })
  })
}

/** A heap has levelled off if its second half never rises a tenth, and a megabyte, above its first. */
function expectLevel(samples: number[]) {
  const [early, late] = [samples.slice(0, SAMPLES / 2), samples.slice(SAMPLES / 2)].map((half) =>
    Math.max(...half),
  )
  expect(late).toBeLessThan(early! * 1.1 + 1)
}

for (const isOpen of [false, true]) {
  test(`a million actions with the panel ${isOpen ? 'open' : 'closed'}`, async () => {
    test.setTimeout(30 * 60_000)
    await withBrowser(async (browser) => {
      const tab = await browser.context.newPage()
      await tab.goto(siteAddress('/pages/playground.html?counter'))
      const panel = isOpen ? (await openChromiumPanel(browser, tab)).panel : undefined
      const sessions = {
        page: await browser.context.newCDPSession(tab),
        panel: panel && (await browser.context.newCDPSession(panel)),
      }
      await tab.evaluate(() => {
        window.messages = 0
        addEventListener('message', () => window.messages++)
      })

      const rows: { actions: number; page: number; panel?: number }[] = []
      for (let sent = ROUND; sent <= ACTIONS; sent += ROUND) {
        await tab.evaluate(sendRound, { total: sent, isOpen })
        if (sent % (ACTIONS / SAMPLES) !== 0) continue
        const page = await heapInMegabytes(sessions.page)
        rows.push({
          actions: sent,
          page,
          ...(sessions.panel && { panel: await heapInMegabytes(sessions.panel) }),
        })
      }

      console.log('Heap in MB, after a garbage collection')
      console.table(rows)
      expectLevel(rows.map((row) => row.page))
      if (panel) {
        expectLevel(rows.map((row) => row.panel!))
        await expect(panel.getByRole('note')).toHaveText(/^The panel keeps 200,000 events/)
      } else {
        expect(await tab.evaluate(() => window.messages)).toBe(0)
      }
    })
  })
}
