import type { Browser, Runtime } from 'webextension-polyfill'
import type { Sites } from '../panel/host.ts'
import type { SiteList } from './site-list.ts'
import { PAGE_SCRIPT, siteOf, type SitesRequest } from './sites.ts'

/** Has the browser run the page script on each watched site, before the site's own, and lets panels change the list. */
export function watchSites({ permissions, runtime, scripting, tabs }: Browser, list: SiteList): void {
  /** Two changes at once could register one site twice. */
  let queue: Promise<unknown> = Promise.resolve()

  function enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = queue.then(task)
    queue = result.catch(() => {})
    return result
  }

  async function register(sites: string[]): Promise<void> {
    const registered = (await scripting.getRegisteredContentScripts()).map(({ id }) => id)
    const ids = registered.filter((site) => !sites.includes(site))
    if (ids.length > 0) await scripting.unregisterContentScripts({ ids })
    for (const site of sites.filter((wanted) => !registered.includes(wanted))) {
      await scripting.registerContentScripts([
        {
          id: site,
          matches: [`${site}/*`],
          js: [PAGE_SCRIPT],
          world: 'MAIN',
          runAt: 'document_start',
          allFrames: true,
        },
      ])
    }
  }

  async function watch(site: string): Promise<void> {
    if (siteOf(site) !== site) throw new Error(`"${site}" is not an http or https site.`)
    if (!(await permissions.contains({ origins: [`${site}/*`] })))
      throw new Error(`Actionscope has no access to ${site}. Allow it in the browser’s list of extensions.`)
    await register([...new Set([...(await list.all()), site])])
    await list.add(site)
  }

  async function unwatch(site: string): Promise<void> {
    await list.remove(site)
    await register(await list.all())
  }

  async function answer({ tabId, change }: SitesRequest): Promise<Sites> {
    if (change) await (change.isWatched ? watch(change.site) : unwatch(change.site))
    const current = siteOf((await tabs.get(tabId)).url)
    if (change && change.site === current) await tabs.reload(tabId)
    return { current, watched: await list.all() }
  }

  runtime.onMessage.addListener((message: unknown, { url }: Runtime.MessageSender) => {
    // A content script has its page's address, so nothing that starts in a page passes this.
    const isFromExtension = url?.startsWith(runtime.getURL('')) === true
    return isFromExtension && isRequest(message) ? enqueue(() => answer(message)) : undefined
  })
  // An update of the extension clears what it had registered.
  runtime.onInstalled.addListener(() => void enqueue(async () => register(await list.all())))
}

function isRequest(message: unknown): message is SitesRequest {
  return (Object(message) as Partial<SitesRequest>).type === 'watched-sites'
}
