import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { Failure } from '../failure.ts'
import { runTool } from '../tools.ts'
import { BROWSER_VARIABLES, type BrowserKind, findBrowser, thisHost } from './find.ts'

const DEBIAN_PACKAGES = { chromium: 'chromium', firefox: 'firefox-esr' }

/** No such browser is here, and none could be installed. The message says how to get one. */
export class MissingBrowser extends Failure {}

/** Finds an installed browser, Playwright's own Chromium included. Throws `MissingBrowser` if there is none. */
export function requireBrowser(kind: BrowserKind): string {
  const path = installedBrowser(kind)
  if (path) return path
  throw new MissingBrowser(
    `Found no ${kind}. Install it with\n\n  ${installCommand(kind)}\n\n` +
      `or set ${BROWSER_VARIABLES[kind]} to its executable.`,
  )
}

/** As `requireBrowser`, but first tries to install a browser that is missing. */
export function provideBrowser(kind: BrowserKind): string {
  if (!installedBrowser(kind) && isDebian() && process.getuid?.() === 0) installDebianPackage(kind)
  // Playwright's Firefox is a patched build, and the point is to test the one that people use.
  if (!installedBrowser(kind) && kind === 'chromium') downloadChromium()
  return requireBrowser(kind)
}

/** The executable of a browser that needs no installing, if there is one. */
export function installedBrowser(kind: BrowserKind): string | undefined {
  const downloads = kind === 'chromium' ? [chromium.executablePath()] : []
  return findBrowser(kind) ?? downloads.find((path) => thisHost.isExecutable(path))
}

function isDebian(): boolean {
  return existsSync('/etc/debian_version')
}

function installDebianPackage(kind: BrowserKind): void {
  console.log(`Installing the package ${DEBIAN_PACKAGES[kind]}…`)
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  for (const args of [['update'], ['install', '--yes', '--no-install-recommends', DEBIAN_PACKAGES[kind]]]) {
    spawnSync('apt-get', ['-qq', ...args], { env, stdio: 'inherit' })
  }
}

function downloadChromium(): void {
  try {
    runTool('playwright', 'install', '--no-shell', 'chromium')
  } catch {
    // Playwright has printed the cause, and the caller goes on to say what to do.
  }
}

function installCommand(kind: BrowserKind): string {
  const forFirefox = kind === 'firefox'
  if (process.platform === 'darwin') return `brew install --cask ${forFirefox ? 'firefox' : 'google-chrome'}`
  if (process.platform === 'win32')
    return `winget install ${forFirefox ? 'Mozilla.Firefox' : 'Google.Chrome'}`
  if (isDebian()) return `sudo apt-get install ${DEBIAN_PACKAGES[kind]}`
  return existsSync('/etc/arch-release') ? `sudo pacman -S ${kind}` : `sudo dnf install ${kind}`
}
