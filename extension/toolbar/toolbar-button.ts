import type { Browser, Runtime, Tabs } from 'webextension-polyfill'
import manifest from '../../manifest.json' with { type: 'json' }
import { ANY_APP, APPS_CHANGED, isMessage, PRESENCE_PORT } from './messages.ts'

const LOOKS = {
  found: {
    title: 'Actionscope: app found on this page',
    icons: { 16: manifest.icons[16], 32: manifest.icons[32] },
    popup: 'extension/toolbar/app-found.html',
  },
  none: {
    title: manifest.action.default_title,
    icons: manifest.action.default_icon,
    popup: manifest.action.default_popup,
  },
}

/**
 * Gives the toolbar button of each tab the icon, title and popup that say whether the tab has an app. The frames
 * know that and the browser keeps the button, so the background may be stopped at any moment.
 */
export function updateToolbarButton({ action, runtime, tabs }: Browser): void {
  /** Each tab's updates wait for one another. An icon takes time to load, so a stale one could land last. */
  const queues = new Map<number, Promise<void>>()

  async function update(tabId: number, earlier: Promise<void> | undefined): Promise<void> {
    await earlier
    // It rejects in a tab that has no content script.
    const answer = await tabs.sendMessage(tabId, ANY_APP).catch(() => false)
    const { title, icons, popup } = answer === true ? LOOKS.found : LOOKS.none
    try {
      await action.setIcon({ tabId, path: { 16: `/${icons[16]}`, 32: `/${icons[32]}` } })
      await action.setPopup({ tabId, popup: `/${popup}` })
      await action.setTitle({ tabId, title })
    } catch {
      // The tab has closed.
    }
  }

  async function enqueue(tab: Tabs.Tab | undefined): Promise<void> {
    const tabId = tab?.id
    if (tabId === undefined) return
    const done = update(tabId, queues.get(tabId))
    queues.set(tabId, done)
    await done
    if (queues.get(tabId) === done) queues.delete(tabId)
  }

  runtime.onMessage.addListener((message: unknown, { tab }: Runtime.MessageSender) => {
    if (isMessage(message, APPS_CHANGED)) void enqueue(tab)
  })
  runtime.onConnect.addListener(({ name, sender, onDisconnect }) => {
    if (name === PRESENCE_PORT) onDisconnect.addListener(() => void enqueue(sender?.tab))
  })
  // The frame that woke the background may have gone while it was starting.
  void tabs.query({ active: true }).then((shown) => Promise.all(shown.map(enqueue)))
}
