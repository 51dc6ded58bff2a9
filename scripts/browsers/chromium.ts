import { type BrowserContext, type CDPSession, chromium, type Frame, type Page } from '@playwright/test'
import { inDist } from '../paths.ts'
import { waitFor } from './wait-for.ts'

/** Keeps a browser under test off the network. Playwright itself turns off the background services. */
export const LOOPBACK_ONLY =
  '--host-resolver-rules=MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'

/** A running Chromium with the built extension. */
export interface Chromium {
  context: BrowserContext
  /** A DevTools protocol session with the browser as a whole. */
  session: CDPSession
  extensionId: string
}

/** Starts Chromium on a throw-away profile, and loads `dist/chrome`. */
export async function launchChromium(
  executablePath: string,
  { headless }: { headless: boolean },
): Promise<Chromium> {
  // Without this, Playwright hides the page of DevTools itself.
  process.env['PW_CHROMIUM_ATTACH_TO_OTHER'] = '1'
  const context = await chromium.launchPersistentContext('', {
    executablePath,
    headless,
    viewport: null,
    colorScheme: null,
    // A person may browse anywhere in a visible window. The sandbox cannot start as root.
    chromiumSandbox: !headless && process.getuid?.() !== 0,
    handleSIGINT: headless,
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    args: [
      '--enable-unsafe-extension-debugging',
      '--window-size=1500,950',
      ...(headless ? [LOOPBACK_ONLY] : []),
    ],
  })
  try {
    const session = await context.browser()?.newBrowserCDPSession()
    if (!session) throw new Error('Playwright gave no access to the browser.')
    // Google Chrome ignores --load-extension, but every Chromium takes this.
    const { id } = await session.send('Extensions.loadUnpacked', { path: inDist('chrome') })
    return { context, session, extensionId: id }
  } catch (error) {
    await context.close()
    throw error
  }
}

/** Opens DevTools for a tab and selects the extension's panel. Returns the DevTools page and the panel in it. */
export async function openChromiumPanel(
  { context, session }: Chromium,
  tab: Page,
): Promise<{ devtools: Page; panel: Frame }> {
  const { targetInfo } = await (await context.newCDPSession(tab)).send('Target.getTargetInfo')
  const [devtools] = await Promise.all([
    context.waitForEvent('page'),
    session.send('Target.openDevTools', { targetId: targetInfo.targetId }),
  ])
  await devtools.waitForURL(/^devtools:/)
  // DevTools adds an extension's tab only after its own are in place; until then its singletons are not to be made.
  await waitFor('the devtools page', () => frameAt(devtools, '/devtools.html'))
  await waitFor('the Actionscope tab', () =>
    inDevtools(
      devtools,
      `const view = UI.InspectorView.InspectorView.instance()
       const id = view.tabbedPane.tabIds().find((id) => id.endsWith('Actionscope'))
       return id && view.showPanel(id).then(() => id)`,
    ),
  )
  const panel = await waitFor('the panel', () => frameAt(devtools, '/panel.html'))
  await panel.waitForLoadState()
  return { devtools, panel }
}

/** Sets the theme in the settings of DevTools. */
export async function setChromiumTheme(devtools: Page, theme: 'light' | 'dark'): Promise<void> {
  const name = theme === 'dark' ? 'dark' : 'default'
  await inDevtools(devtools, `Common.Settings.Settings.instance().moduleSetting('ui-theme').set('${name}')`)
}

/** Moves DevTools to a window of its own, where it can take any size. */
export async function undockChromiumDevtools(devtools: Page): Promise<void> {
  await inDevtools(devtools, `UI.DockController.DockController.instance().setDockSide('undocked')`)
}

function frameAt(devtools: Page, path: string): Frame | undefined {
  return devtools.frames().find((frame) => frame.url().endsWith(`/extension/devtools${path}`))
}

// The modules of DevTools are no public API, so their every use is in this file. The script is text because
// they have no types, and because our own tools would rewrite an `import()`.
function inDevtools(devtools: Page, script: string): Promise<unknown> {
  return devtools.evaluate(`(async () => {
    const UI = await import('./ui/legacy/legacy.js')
    const Common = await import('./core/common/common.js')
    ${script}
  })()`)
}
