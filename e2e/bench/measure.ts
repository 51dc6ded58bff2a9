import type { Frame, Page } from '@playwright/test'
import {
  type Chromium,
  launchChromium,
  openChromiumPanel,
  undockChromiumDevtools,
} from '../../scripts/browsers/chromium.ts'
import { requireBrowser } from '../../scripts/browsers/provide.ts'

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
