import { chromium, type Frame, type Page } from '@playwright/test'
import {
  type Chromium,
  launchChromium,
  openChromiumPanel,
  undockChromiumDevtools,
} from '../../scripts/browsers/chromium.ts'
import { requireBrowser } from '../../scripts/browsers/provide.ts'
import { waitFor } from '../../scripts/browsers/wait-for.ts'

/** Runs `work` in a browser of its own, with the built extension. */
export async function withBrowser(work: (browser: Chromium) => Promise<void>): Promise<void> {
  const browser = await launchChromium(requireBrowser('chromium'), { headless: true })
  try {
    await work(browser)
  } finally {
    await browser.context.close()
  }
}

/** Opens the real panel for a tab, at the size of a window. */
export async function openPanel(browser: Chromium, tab: Page): Promise<Frame> {
  const { devtools, panel } = await openChromiumPanel(browser, tab)
  await undockChromiumDevtools(devtools)
  await devtools.setViewportSize({ width: 1300, height: 700 })
  return panel
}

/** The part of Playwright's `Page` that a benchmark needs. */
export interface BareTab {
  evaluate<Argument, Result>(
    run: (argument: Argument) => Result | Promise<Result>,
    argument: Argument,
  ): Promise<Result>
  bringToFront(): Promise<void>
  close(): Promise<void>
}

/**
 * A tab in a browser of its own, which no debugger listens to. Playwright listens to its own tabs, and then V8 captures
 * each stack a second time, as it does while DevTools is open.
 */
export async function openBareTab(url: string): Promise<BareTab> {
  const browser = await chromium.launch({ executablePath: requireBrowser('chromium') })
  const session = await browser.newBrowserCDPSession()
  const { targetId } = await session.send('Target.createTarget', { url })
  const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false })

  async function evaluate(expression: string): Promise<unknown> {
    const answer = new Promise<{ message: string }>((resolve) =>
      session.once('Target.receivedMessageFromTarget', resolve),
    )
    const message = JSON.stringify({
      id: 1,
      method: 'Runtime.evaluate',
      params: { expression, awaitPromise: true },
    })
    await session.send('Target.sendMessageToTarget', { sessionId, message })
    return (JSON.parse((await answer).message) as { result?: { result: { value?: unknown } } }).result?.result
      .value
  }

  const isLoaded = `location.href === ${JSON.stringify(url)} && document.readyState === 'complete'`
  await waitFor('the page', async () => (await evaluate(isLoaded)) || undefined)
  return {
    evaluate: (run, argument) => evaluate(`(${String(run)})(${JSON.stringify(argument)})`) as Promise<never>,
    bringToFront: () => Promise.resolve(),
    close: () => browser.close(),
  }
}

export function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1] ?? NaN
}

/** A median, with the least and the greatest sample. */
export function spread(samples: readonly number[], digits = 1): string {
  const [middle, least, most] = [median(samples), Math.min(...samples), Math.max(...samples)].map((figure) =>
    figure.toFixed(digits),
  )
  return `${middle} (${least} to ${most})`
}
