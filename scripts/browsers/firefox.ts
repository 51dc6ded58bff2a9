import { spawn } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { newCacheFolder } from '../cache-folder.ts'
import { inDist } from '../paths.ts'
import { connectMarionette, type Marionette } from './marionette.ts'
import { waitFor } from './wait-for.ts'

/** The extension's id in Firefox. */
export const FIREFOX_ID = 'actionscope@devtools'

/** A running Firefox with the built extension. */
export interface Firefox extends Marionette {
  /**
   * Runs the body of an async function with the browser's own privileges. It sees `args`, `gBrowser`, `gDevTools`
   * and, once DevTools is open for the selected tab, `toolbox` and `panelBrowser()`.
   */
  privileged(script: string, ...args: unknown[]): Promise<unknown>
  /** Sends a command that is about the page in the current tab. */
  inContent(command: string, parameters?: object): Promise<unknown>
  exited: Promise<void>
  close(): Promise<void>
}

// Marionette itself turns off updates, telemetry, safe browsing and the like, but only once it has started.
const PREFERENCES = {
  'marionette.port': 0,
  'app.update.disabledForTesting': true,
  'browser.shell.checkDefaultBrowser': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'devtools.toolbox.footer.height': 420,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
}

const PRELUDE = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs')
  const { gDevTools } = require('devtools/client/framework/devtools')
  const toolbox = gDevTools.getToolboxForTab(gBrowser.selectedTab)
  const tool = toolbox?.getAdditionalTools().find(({ label }) => label === 'Actionscope')
  const panelBrowser = () =>
    toolbox.doc.getElementById('toolbox-panel-iframe-' + tool.id)?.contentDocument.querySelector('browser')`

/** Starts Firefox on a throw-away profile, and loads `dist/firefox`. */
export async function launchFirefox(
  executablePath: string,
  { headless }: { headless: boolean },
): Promise<Firefox> {
  const profile = createProfile({ ...PREFERENCES, 'network.dns.disabled': headless })
  const flags = ['--marionette', '--remote-allow-system-access', '--no-remote', '--profile', profile]
  const child = spawn(executablePath, headless ? ['--headless', ...flags] : flags, { stdio: 'ignore' })
  let running = true
  const exited = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(() => {
    running = false
    return rm(profile, { recursive: true, force: true, maxRetries: 5 })
  })

  try {
    const port = await waitFor('Firefox to start', async () => {
      if (!running) throw new Error(`${executablePath} quit as it started.`)
      return (
        Number(await readFile(join(profile, 'MarionetteActivePort'), 'utf8').catch(() => '')) || undefined
      )
    })
    const marionette = await connectMarionette(port)
    await marionette.send('WebDriver:NewSession', { unhandledPromptBehavior: 'ignore' })
    await marionette.send('Addon:Install', { path: inDist('firefox'), temporary: true })
    await marionette.send('WebDriver:SetWindowRect', { width: 1500, height: 950 })
    await marionette.send('Marionette:SetContext', { value: 'chrome' })
    return {
      ...marionette,
      exited,
      privileged: (script, ...args) =>
        marionette.send('WebDriver:ExecuteScript', {
          script: `return (async (args) => {${PRELUDE}\n${script}\n})(arguments)`,
          args,
        }),
      async inContent(command, parameters) {
        await marionette.send('Marionette:SetContext', { value: 'content' })
        try {
          return await marionette.send(command, parameters)
        } finally {
          await marionette.send('Marionette:SetContext', { value: 'chrome' })
        }
      },
      async close() {
        await marionette.send('Marionette:Quit', { flags: ['eForceQuit'] }).catch(() => child.kill())
        await exited
      },
    }
  } catch (error) {
    child.kill()
    await exited
    throw error
  }
}

/** Opens DevTools for the selected tab and selects the extension's panel. */
export async function openFirefoxPanel(firefox: Firefox): Promise<void> {
  const holds = async (condition: string): Promise<true | undefined> =>
    (await firefox.privileged(`return Boolean(${condition})`)) === true || undefined

  await firefox.privileged(
    `await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'webconsole' })`,
  )
  await waitFor('the Actionscope tab', () => holds('tool'))
  await firefox.privileged('await toolbox.selectTool(tool.id)')
  await waitFor('the panel', () =>
    holds(
      `panelBrowser()?.currentURI?.spec.endsWith('/panel.html') && !panelBrowser().webProgress.isLoadingDocument`,
    ),
  )
}

// In the project, as a Firefox from Snap or Flatpak cannot see the system's temporary folder.
function createProfile(preferences: Record<string, unknown>): string {
  const profile = newCacheFolder('firefox-profile')
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  )
  writeFileSync(join(profile, 'user.js'), lines.join('\n'))
  return profile
}
