import type { PageTransport } from '../../bridge/transports/transport.ts'
import { listenToWindow } from '../../bridge/transports/window-events.ts'
import { PAGE_PORT, tryConnect, tryPost, type Connector, type ExtensionEvent, type Port } from './ports.ts'

/** When a frame is in the page that its tab shows. */
export interface FrameLifecycle {
  /** Returns a function that stops listening. */
  on(type: 'pagehide' | 'pageshow' | 'prerenderingchange', listener: () => void): () => void
  /** Whether Chromium is loading the page ahead of a visit, behind the one that the tab shows. */
  isPrerendering(): boolean
}

export function lifecycleOf(frame: Window): FrameLifecycle {
  return {
    // `prerenderingchange` is fired at the document and does not bubble.
    on: (type, listener) => listenToWindow(frame, type, listener, type === 'prerenderingchange'),
    isPrerendering: () => 'prerendering' in frame.document && frame.document.prerendering === true,
  }
}

/** Every version of the package answers this by announcing its app. */
const DISCOVER = '{"v":1,"kind":"discover"}'

export interface FrameRelayOptions {
  page: PageTransport
  lifecycle: FrameLifecycle
  runtime: Connector & { onMessage: ExtensionEvent<unknown> }
}

/**
 * Carries texts between one frame and the background. Only a text from the page opens a port, so a site
 * without the runtime hears nothing, and an idle page lets the background sleep.
 */
export function relayFrame({ page, lifecycle, runtime }: FrameRelayOptions): () => void {
  let port: Port | undefined
  let announced = false
  let hidden = false
  let spokeWhilePrerendering = false

  function toPage(text: unknown): void {
    if (typeof text === 'string' && !hidden) page.send(text)
  }

  /** The answer tells the background that the tab still has a frame which has announced itself. */
  function onBroadcast(text: unknown): Promise<true> | undefined {
    toPage(text)
    return typeof text === 'string' && !hidden ? Promise.resolve(true) : undefined
  }

  function openPort(): Port | undefined {
    const opened = tryConnect(runtime, PAGE_PORT)
    opened?.onMessage.addListener(toPage)
    opened?.onDisconnect.addListener(() => {
      if (port === opened) port = undefined
    })
    return opened
  }

  function closePort(): void {
    port?.disconnect()
    port = undefined
  }

  function fromPage(text: string): void {
    // A port opened now would go into the back/forward cache with the page, and look alive to the panel.
    if (hidden) return
    // A prerendered page shares its tab with the page that is shown, and would look like a second app in it.
    if (lifecycle.isPrerendering()) {
      spokeWhilePrerendering = true
      return
    }
    port ??= openPort()
    if (!port) return
    if (!announced) runtime.onMessage.addListener(onBroadcast)
    announced = true
    if (!tryPost(port, text)) closePort()
  }

  function onHide(): void {
    hidden = true
    closePort()
  }

  function onShow(): void {
    hidden = false
  }

  function onActivate(): void {
    if (spokeWhilePrerendering) page.send(DISCOVER)
  }

  const disposers = [
    page.listen(fromPage),
    lifecycle.on('pagehide', onHide),
    lifecycle.on('pageshow', onShow),
    lifecycle.on('prerenderingchange', onActivate),
  ]
  return () => {
    for (const dispose of disposers) dispose()
    runtime.onMessage.removeListener(onBroadcast)
    closePort()
  }
}
