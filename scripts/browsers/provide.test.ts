import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { Failure } from '../failure.ts'
import { type Host, thisHost } from './host.ts'
import { provideBrowser } from './provide.ts'

const STUB = 'echo >&2; echo "This requires the chromium snap." >&2; exit 1'
const UBUNTU = 'ID=ubuntu\nID_LIKE=debian'
let folder: string

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'browsers-'))
  vi.spyOn(console, 'log').mockImplementation(() => {})
  vi.spyOn(console, 'warn').mockImplementation(() => {})
})

afterEach(() => {
  rmSync(folder, { recursive: true })
  vi.restoreAllMocks()
})

function program(name: string, script = 'exit 0'): string {
  writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  return join(folder, name)
}

/** A Linux with no network, whose only programs are those that the test writes. */
function linux(overrides: Partial<Host> = {}): Host {
  return {
    ...thisHost,
    platform: 'linux',
    env: { PATH: folder },
    isRoot: false,
    osRelease: 'ID=debian',
    downloadedChromium: join(folder, 'downloaded'),
    downloadChromium() {
      throw new Failure('Failed: the download')
    },
    isExecutable: (path) => path.startsWith(folder) && thisHost.isExecutable(path),
    ...overrides,
  }
}

describe.skipIf(process.platform === 'win32')('with shell scripts for programs', () => {
  test('a browser that does not run is passed over for the next, with the reason', () => {
    program('chromium', STUB)
    const chrome = program('google-chrome')
    expect(provideBrowser('chromium', linux())).toBe(chrome)
    expect(console.warn).toHaveBeenCalledWith(expect.stringMatching(/chromium snap[^]*CHROMIUM_PATH/))
  })

  test('where the only browser does not run, one is downloaded', () => {
    program('chromium', STUB)
    const host = linux({ downloadChromium: () => void program('downloaded') })
    expect(provideBrowser('chromium', host)).toBe(host.downloadedChromium)
  })

  test('where nothing works, the error tells what was tried and names the variable', () => {
    program('chromium', STUB)
    expect(() => provideBrowser('chromium', linux())).toThrow(
      /chromium does not run: This requires the chromium snap[^]*Failed: the download[^]*CHROMIUM_PATH/,
    )
  })

  test('a variable that names a browser that does not run is an error', () => {
    program('firefox')
    const env = { PATH: folder, FIREFOX_PATH: program('mine', 'exit 3') }
    expect(() => provideBrowser('firefox', linux({ env }))).toThrow(
      /FIREFOX_PATH .* does not run: .*status 3/,
    )
  })

  test('root on Debian gets the package, even if the update fails', () => {
    const [packed, installed] = [program('packed'), join(folder, 'firefox-esr')]
    program(
      'apt-get',
      `case "$*" in *install*firefox-esr) /bin/mv '${packed}' '${installed}';; *) exit 1;; esac`,
    )
    expect(provideBrowser('firefox', linux({ isRoot: true }))).toBe(installed)
  })

  test('an install that failed is reported, and not suggested', () => {
    program('apt-get', 'exit 100')
    const provide = () => provideBrowser('firefox', linux({ isRoot: true }))
    expect(provide).toThrow('Failed: apt-get install firefox-esr')
    expect(provide).not.toThrow('Install it with')
  })

  test("root on Ubuntu is not given Debian's packages", () => {
    program('apt-get', `: > '${folder}/called'`)
    expect(() => provideBrowser('firefox', linux({ isRoot: true, osRelease: UBUNTU }))).toThrow(
      '  snap install firefox\n',
    )
    expect(existsSync(join(folder, 'called'))).toBe(false)
  })
})

test.each([
  ['VERSION_ID="12"\nID=debian', 'sudo apt-get install firefox-esr'],
  [UBUNTU, 'sudo snap install firefox'],
  ['ID=linuxmint\nID_LIKE="ubuntu debian"', 'sudo apt-get install firefox'],
  ['ID=alpine', 'sudo apk add firefox'],
  ['ID="opensuse-leap"\nID_LIKE="suse opensuse"', 'sudo zypper install MozillaFirefox'],
  ['ID=manjaro\nID_LIKE=arch', 'sudo pacman -S firefox'],
  ['ID="rocky"\nID_LIKE="rhel centos fedora"', 'sudo dnf install firefox'],
])('a system that says %j is told to run %s', (osRelease, command) => {
  expect(() => provideBrowser('firefox', linux({ osRelease }))).toThrow(`  ${command}\n`)
})

test('an unknown system is given a page, and no guess at a command', () => {
  expect(() => provideBrowser('firefox', linux({ osRelease: 'ID=nixos' }))).toThrow(
    /runs\.\nGet it from https/,
  )
})
