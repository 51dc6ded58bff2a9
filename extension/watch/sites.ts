/** The script that a watched site gets, in the built extension. */
export const PAGE_SCRIPT = 'extension/watch/page-script.js'

/** A panel asks the background about the site in its tab, and may first change whether a site is watched. */
export interface SitesRequest {
  readonly type: 'watched-sites'
  readonly tabId: number
  readonly change?: { readonly site: string; readonly isWatched: boolean }
}

/** A site is a scheme and a host, such as `http://localhost`. It has no port, as Firefox's match patterns have none. */
export function siteOf(address: string | undefined): string | undefined {
  const url = address !== undefined && URL.canParse(address) ? new URL(address) : undefined
  // In a match pattern, a star would stand for other hosts too.
  if (!url || !/^https?:$/.test(url.protocol) || url.hostname.includes('*')) return undefined
  return `${url.protocol}//${url.hostname}`
}
