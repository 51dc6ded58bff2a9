import { spawnSync } from 'node:child_process'
import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { chromium } from '@playwright/test'
import { runTool } from '../tools.ts'

/** What finding and installing a browser needs of a computer. */
export interface Host {
  platform: NodeJS.Platform
  env: Record<string, string | undefined>
  home: string
  isRoot: boolean
  /** The text of `/etc/os-release`, which is empty on any system but Linux. */
  osRelease: string
  /** Where Playwright keeps its own Chromium, whether or not it is there. */
  downloadedChromium: string
  /** Throws if the download fails. */
  downloadChromium(): void
  isExecutable(path: string): boolean
  /** Why a browser's executable does not run, if it does not. */
  faultOf(path: string): string | undefined
}

/** The computer that this runs on. */
export const thisHost: Host = {
  platform: process.platform,
  env: process.env,
  home: homedir(),
  isRoot: process.getuid?.() === 0,
  osRelease: existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '',
  downloadedChromium: chromium.executablePath(),
  downloadChromium: () => runTool('playwright', 'install', '--no-shell', 'chromium'),
  isExecutable(path) {
    try {
      accessSync(path, constants.X_OK)
      return statSync(path).isFile()
    } catch {
      return false
    }
  },
  faultOf(path) {
    // On Windows, Chrome answers --version by opening a window.
    if (process.platform === 'win32') return undefined
    const { status, signal, error, stdout, stderr } = spawnSync(path, ['--version'], {
      encoding: 'utf8',
      timeout: 60_000,
    })
    if (error) return error.message
    if (status === 0) return undefined
    const [firstLine] = `${stderr}\n${stdout}`.trim().split('\n')
    return firstLine || `it ended with ${signal ?? `status ${status}`}.`
  },
}
