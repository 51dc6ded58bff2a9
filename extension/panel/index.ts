import { mountInPage } from './in-page/mount-in-page.ts'

/**
 * Shows the Actionscope panel inside the page, for where no extension is installed. The app must also call
 * `connectDevtools()`. In a production build and on a server it does nothing.
 *
 * @param element An element of this document, with a height, for the panel to fill. With none, the panel docks at
 * the bottom of the window. A second call for the same place replaces the first panel.
 * @returns A function that removes the panel.
 */
export function mountPanel(element?: HTMLElement): () => void {
  // A bundler drops the whole panel only if this check stays bare and inline.
  if (process.env.NODE_ENV !== 'production') {
    if (typeof window !== 'undefined') return mountInPage(element)
  }
  return () => undefined
}
