import type { Browser } from 'webextension-polyfill'
import type { Sites, SiteWatcher } from '../panel/host.ts'
import type { SitesRequest } from '../watch/sites.ts'

/** Reads and changes the watched sites through the background. Firefox gives a panel no API for that. */
export function siteWatcher({ devtools, runtime }: Browser): SiteWatcher {
  const listeners = new Set<() => void>()
  const request = { type: 'watched-sites', tabId: devtools.inspectedWindow.tabId } as const
  let sites: Sites | undefined

  async function ask(message: SitesRequest): Promise<void> {
    sites = await runtime.sendMessage<SitesRequest, Sites>(message)
    for (const listener of listeners) listener()
  }

  // It fails if the tab has closed, or the extension has been updated. This panel is then of no more use.
  const refresh = (): void => void ask(request).catch(() => {})
  devtools.network.onNavigated.addListener(refresh)
  // The panel of another tab may have changed the list.
  window.addEventListener('focus', refresh)
  refresh()

  return {
    current: () => sites,
    subscribe(onChange) {
      listeners.add(onChange)
      return () => listeners.delete(onChange)
    },
    setWatched: (site, isWatched) => ask({ ...request, change: { site, isWatched } }),
  }
}
