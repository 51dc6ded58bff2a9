import type { Link } from '../../bridge/transports/transport.ts'
import {
  type ExtensionEvent,
  type FromPanel,
  PAGE_PORT,
  PANEL_PORT,
  type Port,
  type ToPanel,
  tryPost,
} from './ports.ts'

/** The part of the WebExtension API that the background uses. */
export interface BackgroundApi {
  runtime: { onConnect: ExtensionEvent<Port> }
  tabs: { sendMessage(tabId: number, text: string): Promise<unknown> }
}

/**
 * Carries texts between the frames of each tab and the panels that watch that tab. It knows only its open
 * ports, so the browser may stop it at any moment.
 */
export function relayTabs({ runtime, tabs }: BackgroundApi): () => void {
  const frames = new Map<Link, { port: Port; tabId: number }>()
  const panels = new Map<Port, { tabId: number; farewell: string }>()
  let lastLink = 0

  function toPanels(tabId: number, message: ToPanel): void {
    for (const [port, panel] of panels) if (panel.tabId === tabId) tryPost(port, message)
  }

  // Not through the ports: a frame whose port died with an earlier background must hear this too.
  function toAllFrames(tabId: number, text: string): void {
    const unheard = (): void => toPanels(tabId, { type: 'unheard' })
    // It rejects when the tab has no content script, or is gone.
    tabs.sendMessage(tabId, text).then((isHeard) => isHeard || unheard(), unheard)
  }

  function toFrame(tabId: number, link: Link, text: string): void {
    const frame = frames.get(link)
    if (frame?.tabId === tabId) tryPost(frame.port, text)
  }

  function acceptFrame(port: Port, tabId: number): void {
    const link = ++lastLink
    frames.set(link, { port, tabId })
    port.onMessage.addListener((text) => {
      if (typeof text === 'string') toPanels(tabId, { type: 'text', text, link })
    })
    port.onDisconnect.addListener(() => {
      frames.delete(link)
      toPanels(tabId, { type: 'closed', link })
    })
  }

  function fromPanel(port: Port, message: FromPanel): void {
    const panel = panels.get(port)
    if (message.type === 'watch') {
      panels.set(port, { tabId: message.tabId, farewell: message.farewell })
      tryPost(port, { type: 'watching' })
    } else if (message.type === 'text' && panel) {
      if (message.link === undefined) toAllFrames(panel.tabId, message.text)
      else toFrame(panel.tabId, message.link, message.text)
    }
  }

  function acceptPanel(port: Port): void {
    // Only this extension's own code can open a port here, so the envelope needs no validation.
    port.onMessage.addListener((message) => fromPanel(port, message as FromPanel))
    port.onDisconnect.addListener(() => {
      const panel = panels.get(port)
      panels.delete(port)
      if (panel) toAllFrames(panel.tabId, panel.farewell)
    })
  }

  function accept(port: Port): void {
    const tabId = port.sender?.tab?.id
    if (port.name === PANEL_PORT) acceptPanel(port)
    else if (port.name === PAGE_PORT && tabId !== undefined) acceptFrame(port, tabId)
  }

  runtime.onConnect.addListener(accept)
  return () => runtime.onConnect.removeListener(accept)
}
