import type { Link } from '../../bridge/transports/transport.ts'

/** The name of a content script's port. It carries a page's texts bare, in both directions. */
export const PAGE_PORT = 'page'

/** The name of a panel's port. It carries `FromPanel` one way and `ToPanel` the other. */
export const PANEL_PORT = 'panel'

/** What a panel tells the background. `watch` comes first. */
export type FromPanel =
  | { type: 'watch'; tabId: number; farewell: string }
  | { type: 'text'; text: string; link?: Link }
  | { type: 'heartbeat' }

/** What the background tells a panel. `watching` comes first. */
export type ToPanel =
  | { type: 'watching' }
  | { type: 'text'; text: string; link: Link }
  | { type: 'closed'; link: Link }
  | { type: 'unheard' }

/** An event of the WebExtension API. */
export interface ExtensionEvent<Value> {
  addListener(listener: (value: Value) => unknown): void
  removeListener(listener: (value: Value) => unknown): void
}

/** The part of `runtime.Port` that the relays use. */
export interface Port {
  name: string
  sender?: { tab?: { id?: number } }
  postMessage(message: unknown): void
  disconnect(): void
  onMessage: ExtensionEvent<unknown>
  onDisconnect: ExtensionEvent<unknown>
}

export interface Connector {
  connect(info: { name: string }): Port
}

/** Opens a port, if it can: a script that has outlived its extension cannot. */
export function tryConnect(runtime: Connector, name: string): Port | undefined {
  try {
    return runtime.connect({ name })
  } catch {
    return undefined
  }
}

/** Posts a message and says whether it left. A port can be dead before its `onDisconnect` fires. */
export function tryPost(port: Port, message: string | FromPanel | ToPanel): boolean {
  try {
    port.postMessage(message)
    return true
  } catch {
    return false
  }
}
