import { expect, type Page, test } from '@playwright/test'
import { siteAddress } from '../support/serve-site.ts'
import { median, openPanel, spread, withBrowser } from './measure.ts'

declare const api: any
declare const window: any
declare const chrome: any

const ROUNDS = 7
/** Each is two events: a dispatch and its write. */
const ACTIONS = 10_000

/** Fills the page's history, then times from there until the panel has acknowledged the last batch. */
function throughPanel(tab: Page) {
  return tab.evaluate(async (actions) => {
    const texts: string[] = []
    for (let turn = 0; turn < actions; turn++) void api.add(1)
    const last = `{"to":${api.total.getValue()}}`
    const start = performance.now()
    let lastSeq: number | undefined
    await new Promise<void>((done) => {
      addEventListener('message', function hear({ data: { to, text } }) {
        if (to === 'panel' && text.includes('"kind":"batch"')) {
          texts.push(text)
          if (text.includes(last)) lastSeq = Number(/"seq":(\d+)/.exec(text)![1])
        } else if (to === 'page' && JSON.parse(text).seq >= lastSeq!) {
          removeEventListener('message', hear)
          done()
        }
      })
    })
    return { texts, time: performance.now() - start }
  }, ACTIONS)
}

/** Times the same texts through the same content script and background, to a listener that only counts them. */
function throughBareRelay(tab: Page, texts: string[]) {
  return tab.evaluate(async (all) => {
    const start = performance.now()
    const answered = new Promise((done) =>
      addEventListener('message', ({ data }) => data.to === 'page' && done(0)),
    )
    for (const text of [...all, 'end']) postMessage({ source: 'actionscope', to: 'panel', text })
    await answered
    return performance.now() - start
  }, texts)
}

test('events that the real panel takes in, beside a bare relay', async () => {
  test.setTimeout(600_000)
  await withBrowser(async (browser) => {
    const tab = await browser.context.newPage()
    await tab.goto(siteAddress('/pages/playground.html?counter'))
    await tab.evaluate((maxEvents) => void api.connectDevtools({ maxEvents }), 2 * ACTIONS)
    const panel = await openPanel(browser, tab)
    await expect(panel.getByRole('status', { name: 'Connection' })).toHaveText('Live')

    const bareTab = await browser.context.newPage()
    await bareTab.goto(siteAddress('/pages/playground.html?later'))
    const listener = await browser.context.newPage()
    await listener.goto(new URL('/manifest.json', panel.url()).href)
    await listener.evaluate(async () => {
      const own = await chrome.tabs.getCurrent()
      const { id: tabId } = (await chrome.tabs.query({ windowId: own.windowId, index: own.index - 1 }))[0]
      const port = chrome.runtime.connect({ name: 'panel' })
      port.onMessage.addListener(({ text, link }: any) => {
        window.received = (window.received ?? 0) + (text?.length ?? 0)
        if (text === 'end') port.postMessage({ type: 'text', text: 'done', link })
      })
      port.postMessage({ type: 'watch', tabId, farewell: '' })
    })

    const rates = { panel: [] as number[], bare: [] as number[] }
    let length = 0
    for (let round = 0; round <= ROUNDS; round++) {
      await tab.bringToFront()
      const { texts, time } = await throughPanel(tab)
      await bareTab.bringToFront()
      const bareTime = await throughBareRelay(bareTab, texts)
      length += texts.join('').length + 'end'.length
      // The first round warms both up.
      if (round === 0) continue
      rates.panel.push((2 * ACTIONS * 1000) / time)
      rates.bare.push((2 * ACTIONS * 1000) / bareTime)
    }

    await expect(panel.getByRole('grid', { name: 'Actions' })).toHaveAttribute(
      'aria-rowcount',
      String((ROUNDS + 1) * ACTIONS + 1),
    )
    expect(await listener.evaluate(() => window.received)).toBe(length)
    const ratios = rates.panel.map((rate, round) => rate / rates.bare[round]!)
    console.log(`Events a second: the panel ${spread(rates.panel, 0)}, a bare relay ${spread(rates.bare, 0)}`)
    console.log(
      `Ratio ${spread(ratios, 2)}: ${median(ratios) >= 0.25 ? 'meets' : 'MISSES'} the target of 0.25 (aim 0.5)`,
    )
  })
})
