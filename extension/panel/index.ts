import { mountInPage } from './in-page/mount-in-page.ts'

/**
 * Shows the Actionscope panel inside the page, for where no extension is installed. The app must also call
 * `connectDevtools()`. It does nothing in a production build, or outside a browser: on a server, in React Native,
 * or under jsdom or happy-dom.
 *
 * @param element An element of this document, with a height, for the panel to fill. With none, the panel docks at
 * the bottom of the window. A second call for the same place replaces the first panel.
 * @returns A function that removes the panel.
 */
export function mountPanel(element?: HTMLElement): () => void {
  // A bundler drops the whole panel only if this check stays bare and inline.
  if (process.env.NODE_ENV !== 'production') {
    if (isBrowser()) return mountInPage(element)
  }
  return () => undefined
}

/** A simulated DOM is written in JavaScript. It cannot draw, and a panel there would only disturb the app's tests. */
function isBrowser(): boolean {
  return typeof Document === 'function' && String(Document).includes('[native code]')
}
