import { posix, win32 } from 'node:path'
import { Failure } from '../failure.ts'
import type { Host } from './host.ts'

/** A family of browsers. `chromium` includes Google Chrome and Microsoft Edge. */
export type BrowserKind = 'chromium' | 'firefox'

/** The outcome of a search. */
export interface Search {
  /** The first executable that runs. */
  path: string | undefined
  /** A sentence on each one that was passed over. */
  faults: string[]
}

/** The environment variable that names each browser's executable. */
export const BROWSER_VARIABLES = { chromium: 'CHROMIUM_PATH', firefox: 'FIREFOX_PATH' }

const PLACES = {
  chromium: {
    commands: [
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
      'chrome',
      'microsoft-edge',
    ],
    linux: ['/usr/bin/chromium', '/opt/google/chrome/chrome', '/snap/bin/chromium'],
    mac: [
      'Chromium.app/Contents/MacOS/Chromium',
      'Google Chrome.app/Contents/MacOS/Google Chrome',
      'Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    ],
    windows: [
      'Chromium/Application/chrome.exe',
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ],
  },
  firefox: {
    commands: ['firefox', 'firefox-esr', 'firefox-developer-edition'],
    linux: ['/usr/bin/firefox', '/usr/bin/firefox-esr', '/opt/firefox/firefox', '/snap/bin/firefox'],
    mac: ['Firefox.app/Contents/MacOS/firefox', 'Firefox Developer Edition.app/Contents/MacOS/firefox'],
    windows: ['Mozilla Firefox/firefox.exe', 'Firefox Developer Edition/firefox.exe'],
  },
}

/**
 * Finds a browser that runs: by its environment variable, then on PATH, then in the usual places, then among
 * Playwright's downloads.
 */
export function findBrowser(kind: BrowserKind, host: Host): Search {
  const variable = BROWSER_VARIABLES[kind]
  const chosen = host.env[variable]
  if (chosen) {
    if (!host.isExecutable(chosen))
      throw new Failure(`${variable} is "${chosen}", which is not an executable file.`)
    const fault = host.faultOf(chosen)
    if (fault) throw new Failure(`${variable} is "${chosen}", which does not run: ${fault}`)
    return { path: chosen, faults: [] }
  }

  const downloads = kind === 'chromium' ? [host.downloadedChromium] : []
  const faults: string[] = []
  for (const path of new Set([...onPath(kind, host), ...usualPlaces(kind, host), ...downloads])) {
    if (!host.isExecutable(path)) continue
    const fault = host.faultOf(path)
    if (!fault) return { path, faults }
    faults.push(`${path} does not run: ${fault}`)
  }
  return { path: undefined, faults }
}

function onPath(kind: BrowserKind, { platform, env }: Host): string[] {
  const [paths, suffix] = platform === 'win32' ? [win32, '.exe'] : [posix, '']
  const folders = (env['PATH'] ?? '').split(paths.delimiter).filter(Boolean)
  return PLACES[kind].commands.flatMap((name) => folders.map((folder) => paths.join(folder, name + suffix)))
}

function usualPlaces(kind: BrowserKind, { platform, env, home }: Host): string[] {
  const { linux, mac, windows } = PLACES[kind]
  if (platform === 'darwin') {
    return mac.flatMap((app) => ['/', home].map((folder) => posix.join(folder, 'Applications', app)))
  }
  if (platform === 'win32') {
    const folders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => env[name] ?? [])
    return windows.flatMap((program) => folders.map((folder) => win32.join(folder, program)))
  }
  return linux
}
