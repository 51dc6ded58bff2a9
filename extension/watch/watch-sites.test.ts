import { describe, expect, test, vi } from 'vitest'
import { siteOf } from './sites.ts'
import { watchSites } from './watch-sites.ts'

const PANEL = { url: 'chrome-extension://id/extension/devtools/panel.html' }

function startBackground({ stored = [] as string[], hasAccess = true } = {}) {
  const sites = new Set(stored)
  const scripts = new Map<string, any>()
  const listeners: any = {}
  const reload = vi.fn()
  const browser: any = {
    permissions: { contains: async () => hasAccess },
    runtime: {
      getURL: () => 'chrome-extension://id/',
      onMessage: { addListener: (listener: unknown) => (listeners.message = listener) },
      onInstalled: { addListener: (listener: unknown) => (listeners.installed = listener) },
    },
    scripting: {
      getRegisteredContentScripts: async () => [...scripts.values()],
      unregisterContentScripts: async ({ ids }: any) => ids.forEach((id: string) => scripts.delete(id)),
      async registerContentScripts([script]: any) {
        if (scripts.has(script.id)) throw new Error('Duplicate script ID')
        scripts.set(script.id, script)
      },
    },
    tabs: { get: async () => ({ url: 'http://localhost:5173/cart' }), reload },
  }
  watchSites(browser, {
    all: async () => [...sites],
    add: async (site) => sites.add(site),
    remove: async (site) => sites.delete(site),
  })
  return {
    reload,
    update: () => listeners.installed(),
    patterns: () => [...scripts.values()].flatMap(({ matches }) => matches),
    ask: (change?: object, sender: object = PANEL) =>
      listeners.message({ type: 'watched-sites', tabId: 1, change }, sender),
  }
}

describe('watched sites', () => {
  test.each([
    ['http://localhost:5173/cart?id=1', 'http://localhost'],
    ['https://user:secret@shop.example.com/', 'https://shop.example.com'],
    ['http://[::1]:3000/', 'http://[::1]'],
    ['http://*.example.com/', undefined],
    ['file:///index.html', undefined],
    ['about:blank', undefined],
    [undefined, undefined],
  ])('the site of %s is %s', (address, site) => {
    expect(siteOf(address)).toBe(site)
  })

  test('a site that is asked for twice at once is registered once', async () => {
    const { ask, patterns } = startBackground()
    const change = { site: 'http://localhost', isWatched: true }
    const [, answer] = await Promise.all([ask(change), ask(change)])
    expect(answer).toEqual({ current: 'http://localhost', watched: ['http://localhost'] })
    expect(patterns()).toEqual(['http://localhost/*'])
  })

  test('an update of the extension registers the sites again, and removing another site reloads nothing', async () => {
    const { ask, patterns, reload, update } = startBackground({
      stored: ['https://a.test', 'https://b.test'],
    })
    update()
    await ask()
    expect(patterns()).toEqual(['https://a.test/*', 'https://b.test/*'])
    await ask({ site: 'https://a.test', isWatched: false })
    expect(patterns()).toEqual(['https://b.test/*'])
    expect(reload).not.toHaveBeenCalled()
  })

  test('a request from a content script is not heard', async () => {
    const { ask, patterns } = startBackground()
    const change = { site: 'http://localhost', isWatched: true }
    expect(ask(change, { url: 'http://localhost:5173/', tab: { id: 1 } })).toBeUndefined()
    expect((await ask()).watched).toEqual([])
    expect(patterns()).toEqual([])
  })

  test('a pattern, or a site that the extension may not access, is refused with the reason', async () => {
    const { ask } = startBackground({ hasAccess: false })
    await expect(ask({ site: 'http://*', isWatched: true })).rejects.toThrow('is not an http or https site')
    await expect(ask({ site: 'http://localhost', isWatched: true })).rejects.toThrow(
      'has no access to http://localhost',
    )
    expect((await ask()).watched).toEqual([])
  })
})
