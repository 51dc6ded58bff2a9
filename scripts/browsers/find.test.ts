import { expect, test } from 'vitest'
import { type BrowserKind, findBrowser } from './find.ts'
import { type Host, thisHost } from './host.ts'

function host(platform: Host['platform'], files: string[], env: Host['env'] = {}): Host {
  const isExecutable = (path: string) => files.includes(path)
  return { ...thisHost, platform, env, home: '/Users/me', isExecutable, faultOf: () => undefined }
}

const pathOf = (kind: BrowserKind, on: Host) => findBrowser(kind, on).path

test('the environment variable comes before PATH, and PATH before the usual places', () => {
  const files = ['/mine/chrome', '/tools/google-chrome', '/usr/bin/chromium']
  const PATH = '/empty:/tools'

  expect(pathOf('chromium', host('linux', files, { PATH, CHROMIUM_PATH: files[0] }))).toBe(files[0])
  expect(pathOf('chromium', host('linux', files, { PATH }))).toBe(files[1])
  expect(pathOf('chromium', host('linux', files))).toBe(files[2])
})

test('a variable that names no executable is an error, not a reason to use another browser', () => {
  expect(() =>
    findBrowser('firefox', host('linux', ['/usr/bin/firefox'], { FIREFOX_PATH: '/typo' })),
  ).toThrow('FIREFOX_PATH is "/typo", which is not an executable file.')
})

test.each([
  ['chromium', '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  ['firefox', '/Users/me/Applications/Firefox.app/Contents/MacOS/firefox'],
] as const)('finds %s among the applications of macOS', (kind, path) => {
  expect(pathOf(kind, host('darwin', [path]))).toBe(path)
})

test.each([
  ['chromium', 'C:\\Local\\Google\\Chrome\\Application\\chrome.exe'],
  ['firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
  ['firefox', 'D:\\tools\\firefox.exe'],
] as const)('finds %s on Windows at %s', (kind, path) => {
  const env = { PATH: 'C:\\Windows;D:\\tools', PROGRAMFILES: 'C:\\Program Files', LOCALAPPDATA: 'C:\\Local' }
  expect(pathOf(kind, host('win32', [path], env))).toBe(path)
})

test('one browser does not stand in for the other', () => {
  expect(pathOf('firefox', host('linux', ['/usr/bin/chromium'], { PATH: '/usr/bin' }))).toBeUndefined()
})

test('a program is executable, and a folder or a missing file is not', () => {
  const paths = [process.execPath, process.cwd(), `${process.execPath}-missing`]
  expect(paths.map((path) => thisHost.isExecutable(path))).toEqual([true, false, false])
})
