import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { type Firefox, FIREFOX_ID, launchFirefox, openFirefoxPanel } from '../../scripts/browsers/firefox.ts'
import { waitFor } from '../../scripts/browsers/wait-for.ts'
import type { DrivenBrowser, DriverSession } from './driver.ts'
import { firefoxSurface } from './firefox-surface.ts'
import { savedIn } from './saved-in.ts'
import { siteAddress } from './serve-site.ts'

const APP = 'gBrowser.selectedBrowser.browsingContext'
const DEBUGGER = `toolbox.getPanel('jsdebugger')?.panelWin.document`

/** The system's file dialog is out of Marionette's reach, so this stands in for the next one. */
const ANSWER_FILE_DIALOG = `
  const contract = '@mozilla.org/filepicker;1'
  const registrar = Components.manager.QueryInterface(Ci.nsIComponentRegistrar)
  const [real, standIn] = [registrar.contractIDToCID(contract), Services.uuid.generateUUID()]
  const file = await IOUtils.getFile(args[0])
  const dialog = {
    QueryInterface: ChromeUtils.generateQI(['nsIFilePicker']),
    mode: Ci.nsIFilePicker.modeOpen,
    file,
    domFileOrDirectory: await File.createFromNsIFile(file),
    init() {},
    appendFilter() {},
    appendFilters() {},
    appendRawFilter() {},
    open(callback) {
      registrar.registerFactory(real, '', contract, null)
      Services.tm.dispatchToMainThread(() => callback.done(Ci.nsIFilePicker.returnOK))
    },
  }
  registrar.registerFactory(standIn, '', contract, { createInstance: (type) => dialog.QueryInterface(type) })`

/** Drives a stock Firefox through Marionette. */
export async function driveFirefox(executablePath: string): Promise<DrivenBrowser> {
  const firefox = await launchFirefox(executablePath, { headless: true })
  return { newSession: () => newSession(firefox), close: () => firefox.close() }
}

async function newSession(firefox: Firefox): Promise<DriverSession> {
  const home = await firefox.inContent('WebDriver:GetWindowHandle')
  const { handle } = (await firefox.inContent('WebDriver:NewWindow', { type: 'tab' })) as { handle: string }
  await firefox.inContent('WebDriver:SwitchToWindow', { handle })
  let panelOpen = false

  async function run(script: string, ...args: unknown[]): Promise<void> {
    await firefox.privileged(script, ...args)
  }

  function setTheme(theme: 'light' | 'dark'): Promise<void> {
    return run(`Services.prefs.setCharPref('devtools.theme', args[0])`, theme)
  }

  // DevTools is docked at the bottom, so it is as wide as the window.
  async function setSize(width: number, height: number): Promise<void> {
    await firefox.send('WebDriver:SetWindowRect', { width, height: height + 500 })
    await run(`toolbox.win.browsingContext.embedderElement.style.height = args[0] + 'px'`, height)
    await waitFor(`DevTools to be ${width} by ${height}`, async () => {
      const size = await firefox.privileged(`return toolbox.win.innerWidth + ' ' + toolbox.win.innerHeight`)
      return size === `${width} ${height}` || undefined
    })
  }

  async function closePanel(): Promise<void> {
    await run('await toolbox.destroy()')
    await setTheme('light')
    panelOpen = false
  }

  return {
    app: firefoxSurface(firefox, APP),
    frame: (index) => firefoxSurface(firefox, `${APP}.children[${index}]`),
    async goto(address) {
      await firefox.inContent('WebDriver:Navigate', { url: siteAddress(address) })
    },
    async reload() {
      await firefox.inContent('WebDriver:Refresh')
    },
    isPanelOpen: () => panelOpen,
    closePanel,
    setTheme,
    setSize,

    async openPanel() {
      await openFirefoxPanel(firefox)
      panelOpen = true
      await setSize(1300, 700)
      return firefoxSurface(firefox, 'panelBrowser().browsingContext')
    },

    async pausedBy(act) {
      const acted = act()
      // The debugger lists only the first frames, until it is asked for more.
      await waitFor(
        'DevTools to pause',
        async () =>
          (await firefox.privileged(`return Boolean(${DEBUGGER}?.querySelector('.frames .show-more'))`)) ===
            true || undefined,
      )
      const names = (await firefox.privileged(
        `${DEBUGGER}.querySelector('.frames .show-more').click()
         return Array.from(${DEBUGGER}.querySelectorAll('.frames .frame .title'), (title) => title.textContent)`,
      )) as string[]
      await run(`${DEBUGGER}.querySelector('.command-bar .resume').click()`)
      await acted
      return names
    },

    saveFile: (folder, act) =>
      savedIn(folder, async () => {
        await run(
          `Services.prefs.setIntPref('browser.download.folderList', 2)
           Services.prefs.setStringPref('browser.download.dir', args[0])`,
          folder,
        )
        await act()
      }),

    async chooseFile(path, act) {
      await run(ANSWER_FILE_DIALOG, path)
      await act()
    },

    async toolbarButton() {
      const button = await firefox.privileged(
        `const { ExtensionParent } = ChromeUtils.importESModule('resource://gre/modules/ExtensionParent.sys.mjs')
         const { action } = ExtensionParent.apiManager.global.browserActionFor(WebExtensionPolicy.getByID(args[0]).extension)
         const { title, popup } = action.getContextData(gBrowser.selectedTab)
         return { title, popup }`,
        FIREFOX_ID,
      )
      return button as { title: string; popup: string }
    },

    isBackgroundRunning: async () =>
      (await firefox.privileged(
        'return WebExtensionPolicy.getByID(args[0]).extension.backgroundState',
        FIREFOX_ID,
      )) === 'running',

    stopBackground: () =>
      run(
        'await WebExtensionPolicy.getByID(args[0]).extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true })',
        FIREFOX_ID,
      ),

    async screenshot(path) {
      const element = await firefox.privileged('return toolbox.win.browsingContext.embedderElement')
      const [id] = Object.values(element as Record<string, string>)
      const png = Buffer.from((await firefox.send('WebDriver:TakeScreenshot', { id })) as string, 'base64')
      if (path) await mkdir(dirname(path), { recursive: true }).then(() => writeFile(path, png))
      return png
    },

    async close() {
      if (panelOpen) await closePanel()
      await firefox.inContent('WebDriver:CloseWindow')
      await firefox.inContent('WebDriver:SwitchToWindow', { handle: home })
      await run(
        `const { CLEAR_DOM_QUOTA, CLEAR_COOKIES } = Ci.nsIClearDataService
         const { principal } = WebExtensionPolicy.getByID(args[0]).extension
         await new Promise((done) => Services.clearData.deleteData(CLEAR_DOM_QUOTA | CLEAR_COOKIES, done))
         await new Promise((done) => Services.clearData.deleteDataFromPrincipal(principal, true, CLEAR_DOM_QUOTA, done))`,
        FIREFOX_ID,
      )
    },
  }
}
