import { expect, test } from 'vitest'
import { findBrowser, type Host, thisHost } from './find.ts'

function host(platform: Host['platform'], files: string[], env: Host['env'] = {}): Host {
  return { platform, env, home: '/Users/me', isExecutable: (path) => files.includes(path) }
}

test('the environment variable comes before PATH, and PATH before the usual places', () => {
  const files = ['/mine/chrome', '/tools/google-chrome', '/usr/bin/chromium']
  const PATH = '/empty:/tools'

  expect(findBrowser('chromium', host('linux', files, { PATH, CHROMIUM_PATH: files[0] }))).toBe(files[0])
  expect(findBrowser('chromium', host('linux', files, { PATH }))).toBe(files[1])
  expect(findBrowser('chromium', host('linux', files))).toBe(files[2])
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
  expect(findBrowser(kind, host('darwin', [path]))).toBe(path)
})

test.each([
  ['chromium', 'C:\\Local\\Google\\Chrome\\Application\\chrome.exe'],
  ['firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
  ['firefox', 'D:\\tools\\firefox.exe'],
] as const)('finds %s on Windows at %s', (kind, path) => {
  const env = { PATH: 'C:\\Windows;D:\\tools', PROGRAMFILES: 'C:\\Program Files', LOCALAPPDATA: 'C:\\Local' }
  expect(findBrowser(kind, host('win32', [path], env))).toBe(path)
})

test('one browser does not stand in for the other', () => {
  expect(findBrowser('firefox', host('linux', ['/usr/bin/chromium'], { PATH: '/usr/bin' }))).toBeUndefined()
})

test('a program is executable, and a folder or a missing file is not', () => {
  const paths = [process.execPath, process.cwd(), `${process.execPath}-missing`]
  expect(paths.map((path) => thisHost.isExecutable(path))).toEqual([true, false, false])
})
