import { launchChromium, openChromiumPanel } from './chromium.ts'
import type { BrowserKind } from './find.ts'
import { launchFirefox, openFirefoxPanel } from './firefox.ts'
import { provideBrowser } from './provide.ts'

/** A browser window that a person is using. */
export interface AppWindow {
  /** Goes to an address, and opens DevTools on the Actionscope panel. */
  show(address: string): Promise<void>
  closed: Promise<unknown>
  close(): Promise<void>
}

/** Opens a visible browser that has the extension. */
export function openWindow(kind: BrowserKind): Promise<AppWindow> {
  return (kind === 'chromium' ? chromiumWindow : firefoxWindow)(provideBrowser(kind))
}

async function chromiumWindow(executablePath: string): Promise<AppWindow> {
  const browser = await launchChromium(executablePath, { headless: false })
  const { context, session } = browser
  return {
    closed: new Promise((resolve) => context.once('close', resolve)),
    close: () => context.close(),
    async show(address) {
      // Left alone, Playwright would dismiss this person's dialogs and take their downloads.
      context.on('dialog', () => {})
      await session.send('Browser.setDownloadBehavior', { behavior: 'default' })
      const tab = context.pages()[0] ?? (await context.newPage())
      await tab.goto(address)
      await openChromiumPanel(browser, tab)
    },
  }
}

async function firefoxWindow(executablePath: string): Promise<AppWindow> {
  const firefox = await launchFirefox(executablePath, { headless: false })
  return {
    closed: firefox.exited,
    close: () => firefox.close(),
    async show(url) {
      await firefox.inContent('WebDriver:Navigate', { url })
      await openFirefoxPanel(firefox)
    },
  }
}
