import type { Frame, Page } from '@playwright/test'
import type { Browser } from 'webextension-polyfill'
import manifest from '../../manifest.json' with { type: 'json' }
import {
  type Chromium,
  launchChromium,
  openChromiumPanel,
  setChromiumTheme,
  undockChromiumDevtools,
} from '../../scripts/browsers/chromium.ts'
import { waitFor } from '../../scripts/browsers/wait-for.ts'
import type { DrivenBrowser, DriverSession } from './driver.ts'
import { savedIn } from './saved-in.ts'
import { siteAddress } from './serve-site.ts'
import { Surface } from './surface.ts'

declare const chrome: Browser

/** Drives Chromium through Playwright. */
export async function driveChromium(executablePath: string): Promise<DrivenBrowser> {
  const browser = await launchChromium(executablePath, { headless: true })
  return { newSession: () => newSession(browser), close: () => browser.context.close() }
}

async function newSession(browser: Chromium): Promise<DriverSession> {
  const tab = await browser.context.newPage()
  const session = await browser.context.newCDPSession(tab)
  const origins = new Set([new URL(siteAddress('/')).origin])
  let opened: Page | undefined
  /** A page of the extension in another tab. It has the extension's API, and lets the background sleep. */
  let insider: Page | undefined

  function devtools(): Page {
    if (!opened) throw new Error('DevTools is not open. Call openPanel() first.')
    return opened
  }

  async function insiderPage(): Promise<Page> {
    if (!insider) {
      insider = await browser.context.newPage()
      await insider.goto(`chrome-extension://${browser.extensionId}/${manifest.action.default_popup}`)
    }
    return insider
  }

  async function closePanel(): Promise<void> {
    await setChromiumTheme(devtools(), 'light')
    await devtools().close()
    opened = undefined
  }

  return {
    app: surfaceOf(() => tab.mainFrame()),
    frame: (index) => surfaceOf(() => tab.mainFrame().childFrames()[index]),
    async goto(address) {
      await tab.goto(siteAddress(address))
    },
    async reload() {
      await tab.reload()
    },
    isPanelOpen: () => opened !== undefined,
    closePanel,
    setTheme: (theme) => setChromiumTheme(devtools(), theme),
    setSize: (width, height) => devtools().setViewportSize({ width, height }),
    screenshot: (path) => devtools().screenshot(path ? { path } : {}),

    async openPanel() {
      const { devtools: page, panel } = await openChromiumPanel(browser, tab)
      opened = page
      origins.add(await panel.evaluate(() => location.origin))
      await undockChromiumDevtools(page)
      await page.setViewportSize({ width: 1300, height: 700 })
      return surfaceOf(() => panel)
    },

    sourcesLine: async () => (await devtools().locator('.cm-highlightedLine').allTextContents()).join(''),

    async pausedBy(act) {
      // It is DevTools that pauses, with its own ignore list. A second debugger would have none.
      const acted = act()
      await devtools().locator('.call-frame-item').first().waitFor()
      const names = await devtools().locator('.call-frame-title-text').allTextContents()
      await devtools()
        .getByRole('button', { name: /^Resume script execution/ })
        .click()
      await acted
      return names.map((name) => name.trim())
    },

    saveFile: (folder, act) =>
      savedIn(folder, async () => {
        await browser.session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: folder })
        await act()
      }),

    async chooseFile(path, act) {
      const [chooser] = await Promise.all([devtools().waitForEvent('filechooser'), act()])
      await chooser.setFiles(path)
    },

    async toolbarButton() {
      const page = await insiderPage()
      await tab.bringToFront()
      return page.evaluate(async () => {
        const [active] = await chrome.tabs.query({ active: true, currentWindow: true })
        if (active?.id === undefined) throw new Error('No tab is active.')
        const details = { tabId: active.id }
        return { title: await chrome.action.getTitle(details), popup: await chrome.action.getPopup(details) }
      })
    },

    async isBackgroundRunning() {
      const page = await insiderPage()
      return page.evaluate(
        async () => (await chrome.runtime.getContexts({ contextTypes: ['BACKGROUND'] })).length > 0,
      )
    },

    async stopBackground() {
      await session.send('ServiceWorker.enable')
      await session.send('ServiceWorker.stopAllWorkers')
      await session.send('ServiceWorker.disable')
    },

    async close() {
      if (opened) await closePanel()
      await insider?.close()
      await tab.goto('about:blank')
      for (const origin of origins) {
        await session.send('Storage.clearDataForOrigin', {
          origin,
          storageTypes: 'local_storage,indexeddb,cookies',
        })
      }
      await tab.close()
    },
  }
}

function surfaceOf(find: () => Frame | undefined): Surface {
  const frame = (): Promise<Frame> => waitFor('the frame', find)
  return new Surface({
    evaluate: async (expression) => (await frame()).evaluate(expression),
    async input(expression, input) {
      const element = (await (await frame()).evaluateHandle<HTMLElement>(expression)).asElement()
      if (!element) return false
      try {
        if (input.type === 'click') await element.click()
        else if (input.type === 'fill') await element.fill(input.text)
        else await element.press(input.key)
        return true
      } catch (error) {
        if (String(error).includes('not attached to the DOM')) return false
        throw error
      } finally {
        await element.dispose()
      }
    },
  })
}
