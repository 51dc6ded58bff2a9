import { Failure } from '../failure.ts'
import { launchChromium, openChromiumPanel } from './chromium.ts'
import { BROWSER_VARIABLES, type BrowserKind } from './find.ts'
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
export async function openWindow(kind: BrowserKind): Promise<AppWindow> {
  const path = provideBrowser(kind)
  try {
    return await (kind === 'chromium' ? chromiumWindow : firefoxWindow)(path)
  } catch (error) {
    // After its first line, Playwright's message is a long log of the launch.
    const [cause] = (error instanceof Error ? error.message : String(error)).split('\n')
    throw new Failure(
      `${path} did not start: ${cause}\nRun it by hand to see why, or set ${BROWSER_VARIABLES[kind]} to another.`,
    )
  }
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
