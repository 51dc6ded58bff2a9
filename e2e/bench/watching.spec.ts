import { expect, type Page, test } from '@playwright/test'
import { MAX_PLACES_PER_SECOND } from '../../bridge/protocol/places.ts'
import { siteAddress } from '../support/serve-site.ts'
import { type BareTab, median, openBareTab, openPanel, spread, withBrowser } from './measure.ts'

declare const api: any
declare const window: any

const ROUNDS = 9
/** These samples last only milliseconds, so they vary more. */
const PLACE_ROUNDS = 25

/** Prints each side's samples, and their ratio to the first side's. */
async function compare<Tab extends Pick<Page, 'bringToFront'>>(
  title: string,
  sides: Record<string, Tab>,
  sample: (tab: Tab, side: string) => Promise<number>,
  rounds = ROUNDS,
) {
  const samples = Object.entries(sides).map(([name, tab]) => ({ name, tab, figures: [] as number[] }))
  for (let round = 0; round <= rounds; round++) {
    for (const { name, tab, figures } of samples) {
      await tab.bringToFront()
      const figure = await sample(tab, name)
      if (round > 0) figures.push(figure)
    }
  }
  console.log(title)
  for (const { name, figures } of samples) {
    console.log(
      `  ${name}: ${spread(figures)}, ${(median(figures) / median(samples[0]!.figures)).toFixed(2)}×`,
    )
  }
}

/** Three tabs at one address: not connected, connected with no panel, and with the real panel open. */
function inThreeTabs(
  address: string,
  disconnect: () => void,
  work: (sides: Record<string, Page>) => Promise<void>,
) {
  return withBrowser(async (browser) => {
    const open = async () => {
      const tab = await browser.context.newPage()
      await tab.goto(siteAddress(address))
      return tab
    }
    const sides = {
      'Not connected': await open(),
      'Connected, no panel': await open(),
      'Panel open': await open(),
    }
    await sides['Not connected'].evaluate(disconnect)
    const panel = await openPanel(browser, sides['Panel open'])
    await expect(panel.getByRole('status', { name: 'Connection' })).toHaveText('Live')
    await work(sides)
  })
}

test('what watching adds to a dispatch', async () => {
  test.setTimeout(300_000)
  await inThreeTabs(
    '/pages/playground.html?counter',
    () => window.disconnect(),
    (sides) =>
      compare('One dispatch with one store write, in a development build (µs)', sides, (tab) =>
        tab.evaluate(async () => {
          const start = performance.now()
          for (let turn = 0; turn < 2000; turn++) await api.add(1)
          return ((performance.now() - start) * 1000) / 2000
        }),
      ),
  )
})

/** Each runs in the page, and sets `window.once` to one way of making a dispatch with one store write. */
const CALLERS: Record<string, () => unknown> = {
  'alone, in a loop': () => void (window.once = api.add),
  'below 30 calls': () => {
    const nest = (depth: number): unknown => (depth > 0 ? nest(depth - 1) : api.add(1))
    window.once = () => nest(30)
  },
  'with its click and its render': () => {
    const { createElement } = api.React
    const Clicks = api.createActionContext('Clicks')
    const clicks = api.createStore('clicks', 0)
    function Button() {
      const dispatch = Clicks.useActionDispatch()
      Clicks.useActionHandler('add', () => clicks.update((count: number) => count + 1))
      return createElement('button', { onClick: () => dispatch('add') }, api.useStoreValue(clicks))
    }
    const container = document.body.appendChild(document.createElement('div'))
    api.createRoot(container).render(createElement(Clicks.Provider, null, createElement(Button)))
    window.once = () => container.querySelector('button')!.click()
    return new Promise((resolve) => setTimeout(resolve, 200))
  },
}

/**
 * Runs in the page. It times 300 dispatches of two events each, three times, and gives the µs of one. The page counts
 * the rate by its clock, so a clock that stands still leaves all places out, and one that skips ahead leaves none out.
 */
async function timeDispatches({ hasPlaces, rate }: { hasPlaces: boolean; rate: number }) {
  const now = Performance.prototype.now.bind(performance)
  let total = 0
  for (let turn = 0; turn < 3; turn++) {
    const skipped = (window.skipped = (window.skipped ?? 0) + 1000)
    const stopped = now() + skipped
    performance.now = hasPlaces ? () => now() + skipped : () => (now(), stopped)
    for (let event = 0; event < rate && !hasPlaces; event += 2) await api.add(1)
    await new Promise((resolve) => setTimeout(resolve, 200))
    const start = now()
    for (let count = 0; count < 300; count++) await window.once(1)
    total += now() - start
  }
  performance.now = () => now() + window.skipped
  return (total * 1000) / 900
}

for (const [how, prepare] of Object.entries(CALLERS)) {
  test(`what places add to a dispatch ${how}`, async () => {
    test.setTimeout(300_000)
    const address = siteAddress('/pages/playground.html?counter')
    const comparePlaces = async (name: string, tab: BareTab) => {
      await tab.evaluate(prepare, undefined)
      await compare(
        `${name}: one dispatch with one store write, ${how} (µs)`,
        { 'Without places': tab, 'With places': tab },
        (_, side) =>
          tab.evaluate(timeDispatches, { hasPlaces: side === 'With places', rate: MAX_PLACES_PER_SECOND }),
        PLACE_ROUNDS,
      )
    }

    const bare = await openBareTab(address)
    await comparePlaces('Connected, DevTools closed', bare).finally(() => bare.close())
    await withBrowser(async (browser) => {
      const tab = await browser.context.newPage()
      await tab.goto(address)
      const panel = await openPanel(browser, tab)
      await expect(panel.getByRole('status', { name: 'Connection' })).toHaveText('Live')
      await comparePlaces('Panel open', tab)
    })
  })
}

test('what watching adds to the sample app’s frames', async () => {
  test.setTimeout(300_000)
  await inThreeTabs(
    '/gallery.html',
    () => window.disconnect(),
    (sides) =>
      compare('A frame of the gallery, changing one row of 10,000 in each (ms)', sides, (tab) =>
        tab.evaluate(async () => {
          const button = [...document.querySelectorAll('button')].find(
            ({ textContent }) => textContent === 'Change one row',
          )!
          await new Promise(requestAnimationFrame)
          const start = performance.now()
          for (let frame = 0; frame < 30; frame++) {
            button.click()
            await new Promise(requestAnimationFrame)
          }
          return (performance.now() - start) / 30
        }),
      ),
  )
})
