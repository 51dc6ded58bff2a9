import type { BrowserKind } from './find.ts'
import type { Host } from './host.ts'

/** How a system installs each browser: a command, and the name to give it. */
export type Packages = { install: string } & Record<BrowserKind, string>

/** The packages of Debian, which a command that runs as root installs unasked. */
export const DEBIAN: Packages = { install: 'apt-get install', chromium: 'chromium', firefox: 'firefox-esr' }

const SAME_NAMES = { chromium: 'chromium', firefox: 'firefox' }

const SYSTEMS: Record<string, Packages> = {
  darwin: { install: 'brew install --cask', chromium: 'google-chrome', firefox: 'firefox' },
  win32: { install: 'winget install', chromium: 'Google.Chrome', firefox: 'Mozilla.Firefox' },
  alpine: { ...SAME_NAMES, install: 'apk add' },
  arch: { ...SAME_NAMES, install: 'pacman -S' },
  debian: DEBIAN,
  fedora: { ...SAME_NAMES, install: 'dnf install' },
  linuxmint: { ...SAME_NAMES, install: 'apt-get install' },
  suse: { install: 'zypper install', chromium: 'chromium', firefox: 'MozillaFirefox' },
  // Ubuntu's apt packages of both browsers are only stubs that call the snaps.
  ubuntu: { ...SAME_NAMES, install: 'snap install' },
}

/** The packages of a computer's system, or of the nearest one that it derives from. */
export function packagesOf({ platform, osRelease }: Host): Packages | undefined {
  const field = (name: string): string[] =>
    new RegExp(`^${name}=["']?([^"'\\n]*)`, 'm').exec(osRelease)?.[1]?.split(' ') ?? []
  return [platform, ...field('ID'), ...field('ID_LIKE')].map((id) => SYSTEMS[id]).find(Boolean)
}

/** The command with which this computer's user would install a browser, if we know it. */
export function installCommand(kind: BrowserKind, host: Host): string | undefined {
  const packages = packagesOf(host)
  const sudo = host.platform === 'linux' && !host.isRoot ? 'sudo ' : ''
  return packages && `${sudo}${packages.install} ${packages[kind]}`
}
