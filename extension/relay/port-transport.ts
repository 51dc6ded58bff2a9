import type { PanelListener, PanelTransport } from '../../bridge/transports/transport.ts'
import { type Connector, PANEL_PORT, type Port, type ToPanel, tryConnect, tryPost } from './ports.ts'

/** Browsers stop a background after 30 idle seconds, even while its ports are open. */
const HEARTBEAT_MS = 15_000
const FIRST_RETRY_MS = 50
const LONGEST_RETRY_MS = 5000

/** The transport of a DevTools panel that watches one tab. It reconnects whenever the background stops. */
export function portTransport(runtime: Connector, tabId: number): PanelTransport {
  /** The port, from the background's answer until it closes. */
  let live: Port | undefined

  function open(listener: PanelListener, farewell: string): () => void {
    let port: Port | undefined
    let retry: ReturnType<typeof setTimeout> | undefined
    let retryMs = FIRST_RETRY_MS

    function receive(message: ToPanel): void {
      if (message.type === 'text') listener.message(message.text, message.link)
      else if (message.type === 'closed') listener.closed(message.link)
      else if (message.type === 'unheard') listener.unheard()
      else {
        live = port
        retryMs = FIRST_RETRY_MS
        listener.status(true)
      }
    }

    function reconnectLater(): void {
      const wasUp = live !== undefined
      port = live = undefined
      retry = setTimeout(connect, retryMs)
      retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS)
      if (wasUp) listener.status(false)
    }

    function connect(): void {
      const opened = (port = tryConnect(runtime, PANEL_PORT))
      if (!opened) return reconnectLater()
      opened.onMessage.addListener((message) => {
        if (port === opened) receive(message as ToPanel)
      })
      opened.onDisconnect.addListener(() => {
        if (port === opened) reconnectLater()
      })
      tryPost(opened, { type: 'watch', tabId, farewell })
    }

    const heartbeat = setInterval(() => {
      if (live) tryPost(live, { type: 'heartbeat' })
    }, HEARTBEAT_MS)
    listener.status(false)
    connect()

    return () => {
      clearInterval(heartbeat)
      clearTimeout(retry)
      port?.disconnect()
      if (live === port) live = undefined
      port = undefined
    }
  }

  return {
    open,
    send(text, link) {
      if (live) tryPost(live, link === undefined ? { type: 'text', text } : { type: 'text', text, link })
    },
  }
}
