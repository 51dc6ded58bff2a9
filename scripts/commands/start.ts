import { type AppWindow, openWindow } from '../browsers/app-window.ts'
import type { BrowserKind } from '../browsers/find.ts'
import { installedBrowser } from '../browsers/provide.ts'
import { Failure } from '../failure.ts'
import { serveSampleApp } from '../serve-sample-app.ts'
import { build } from './build.ts'
import { checkOptions } from './options.ts'

/** `npm start [-- --firefox]`: the sample app beside the panel, until the browser closes or Ctrl+C. */
export async function start(args: string[]): Promise<void> {
  checkOptions(args, ['--firefox'])
  await build()
  const server = await serveSampleApp('warn')
  const { address, interrupted } = server

  let window: AppWindow | undefined
  try {
    if (!hasDisplay()) throw new Failure('There is no display.')
    window = await openWindow(args.includes('--firefox') ? 'firefox' : defaultBrowser())
    await window.show(address)
    console.log(`\nThe sample app is at ${address}, with DevTools open on the Actionscope tab.`)
  } catch (error) {
    await window?.close()
    window = undefined
    console.log(`\nOpened no browser. ${error instanceof Error ? error.message : String(error)}`)
    console.log(`\nThe sample app, with the panel docked in the page, is at\n\n  ${address}?panel\n`)
  }
  console.log('Press Ctrl+C to stop.')

  await Promise.race(window ? [interrupted, window.closed] : [interrupted])
  await Promise.all([window?.close(), server.close()])
}

function defaultBrowser(): BrowserKind {
  return !installedBrowser('chromium') && installedBrowser('firefox') ? 'firefox' : 'chromium'
}

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env
  if (process.platform === 'darwin' || process.platform === 'win32') return !SSH_CONNECTION
  return Boolean(DISPLAY || WAYLAND_DISPLAY)
}
