import type { PageTransport } from '../../bridge/transports/transport.ts'
import type { FrameLifecycle } from '../relay/frame-relay.ts'
import { tryConnect, type Connector, type Port } from '../relay/ports.ts'
import { ANY_APP, APPS_CHANGED, isMessage, PRESENCE_PORT, type ToolbarMessage } from './messages.ts'

/** Any script can announce an app, so their number needs a limit. */
const MAX_APPS = 50

/** What a content script needs to keep the toolbar informed. */
export interface ReportOptions {
  page: Pick<PageTransport, 'listen'>
  lifecycle: FrameLifecycle
  isTop: boolean
  runtime: Connector & {
    sendMessage(message: ToolbarMessage): Promise<unknown>
    onMessage: { addListener(listener: (message: unknown) => Promise<true> | undefined): void }
  }
}

/**
 * Knows, for the life of a frame, whether it has a connected app, and tells the background when that changes. It
 * listens beside the relay and never speaks to the page.
 */
export function reportApps({ page, lifecycle, isTop, runtime }: ReportOptions): void {
  const apps = new Set<unknown>()
  let hasApp = false
  let closePresencePort: (() => void) | undefined

  async function report(): Promise<void> {
    try {
      await runtime.sendMessage(APPS_CHANGED)
    } catch {
      // This script has outlived its extension, so there is no icon.
    }
  }

  function review(): void {
    const hadApp = hasApp
    hasApp = apps.size > 0 && !lifecycle.isPrerendering()
    if (hasApp === hadApp) return
    closePresencePort?.()
    // When a top page goes, the browser itself resets the button. So it needs none, and lets the background sleep.
    closePresencePort = hasApp && !isTop ? holdPresencePort(runtime) : undefined
    void report()
  }

  page.listen((text) => {
    const { kind, app } = greetingIn(text)
    if (kind === 'announce' && apps.size < MAX_APPS) apps.add(app)
    else if (kind === 'goodbye') apps.delete(app)
    review()
  })
  // An app announces itself again when its page comes back from the back/forward cache.
  lifecycle.on('pagehide', () => {
    apps.clear()
    review()
  })
  lifecycle.on('prerenderingchange', review)
  runtime.onMessage.addListener((message) =>
    hasApp && isMessage(message, ANY_APP) ? Promise.resolve(true) : undefined,
  )
}

/** Reads only what every version of the protocol has, and spares the page the parsing of its batches. */
function greetingIn(text: string): { kind?: unknown; app?: unknown } {
  if (!/"kind":"(announce|goodbye)"/.test(text)) return {}
  try {
    return JSON.parse(text) as object
  } catch {
    return {}
  }
}

/** The pause before reconnecting, in case the background cannot start. */
const REOPEN_GAP_MS = 1000

/**
 * Holds a port open, and opens it again whenever the background stops, until the returned function is called. A frame
 * that is removed can send no last message, but the background sees its port close.
 */
function holdPresencePort(runtime: Connector): () => void {
  let port: Port | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let notBefore = 0

  function open(): void {
    port = tryConnect(runtime, PRESENCE_PORT)
    port?.onDisconnect.addListener(() => {
      const wait = Math.max(0, notBefore - performance.now())
      notBefore = performance.now() + wait + REOPEN_GAP_MS
      if (port) timer = setTimeout(open, wait)
      port = undefined
    })
  }

  open()
  return () => {
    clearTimeout(timer)
    port?.disconnect()
    port = undefined
  }
}
