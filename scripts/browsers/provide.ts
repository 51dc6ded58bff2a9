import { spawnSync } from 'node:child_process'
import { Failure } from '../failure.ts'
import { BROWSER_VARIABLES, type BrowserKind, findBrowser } from './find.ts'
import { type Host, thisHost } from './host.ts'
import { DEBIAN, installCommand, packagesOf } from './packages.ts'

const DOWNLOAD_PAGES = { chromium: 'https://www.google.com/chrome/', firefox: 'https://www.firefox.com/' }

/** No such browser is here, and none could be installed. The message says how to get one. */
export class MissingBrowser extends Failure {}

/** The executable of a browser that needs no installing, if there is one. */
export function installedBrowser(kind: BrowserKind): string | undefined {
  return findBrowser(kind, thisHost).path
}

/** Finds an installed browser, Playwright's own Chromium included. Throws `MissingBrowser` if there is none. */
export function requireBrowser(kind: BrowserKind): string {
  const { path, faults } = findBrowser(kind, thisHost)
  if (!path) throw missing(kind, faults, installCommand(kind, thisHost))
  return path
}

/** As `requireBrowser`, but first tries to install a browser that is missing. */
export function provideBrowser(kind: BrowserKind, host: Host = thisHost): string {
  const usesApt = host.isRoot && packagesOf(host) === DEBIAN
  const installers = [
    ...(usesApt ? [() => installDebianPackage(DEBIAN[kind], host)] : []),
    // Playwright's Firefox is a patched build, and the point is to test the one that people use.
    ...(kind === 'chromium' ? [() => host.downloadChromium()] : []),
  ]
  const failures: string[] = []
  let search = findBrowser(kind, host)
  for (const install of installers) {
    if (search.path) break
    try {
      install()
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      failures.push(`${error.message} (its output is above)`)
    }
    search = findBrowser(kind, host)
  }

  const { path, faults } = search
  if (!path) throw missing(kind, [...faults, ...failures], usesApt ? undefined : installCommand(kind, host))
  if (faults.length > 0) {
    console.warn([...faults, `Using ${path}. To choose another, set ${BROWSER_VARIABLES[kind]}.`].join('\n'))
  }
  return path
}

function installDebianPackage(name: string, host: Host): void {
  console.log(`Installing the package ${name}…`)
  const env = { ...host.env, DEBIAN_FRONTEND: 'noninteractive' }
  const apt = (...args: string[]): boolean =>
    spawnSync('apt-get', ['-qq', ...args], { env, stdio: 'inherit' }).status === 0
  // One source that is out of reach fails the update, while the package may still install.
  apt('update')
  if (!apt('install', '--yes', '--no-install-recommends', name))
    throw new Failure(`Failed: apt-get install ${name}`)
}

function missing(kind: BrowserKind, faults: string[], command: string | undefined): MissingBrowser {
  return new MissingBrowser(
    [
      `Found no ${kind} that runs.`,
      ...faults.map((fault) => `- ${fault}`),
      `${command ? `Install it with\n\n  ${command}\n\nor get` : 'Get'} it from ${DOWNLOAD_PAGES[kind]}`,
      `If it is in an unusual place, set ${BROWSER_VARIABLES[kind]} to its executable.`,
    ].join('\n'),
  )
}
