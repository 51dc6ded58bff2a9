import { mountInPage } from './in-page/mount-in-page.ts'

/**
 * Shows the Actionscope panel inside the page, for where no extension is installed. It fills `element`, or
 * with none it docks at the bottom of the window. The app must also call `connectDevtools()`. Returns a
 * function that removes the panel. In a production build and on a server it does nothing.
 */
export function mountPanel(element?: HTMLElement): () => void {
  // A bundler drops the whole panel only if this check stays bare and inline.
  if (process.env.NODE_ENV !== 'production') {
    if (typeof window !== 'undefined') return mountInPage(element)
  }
  return () => undefined
}
