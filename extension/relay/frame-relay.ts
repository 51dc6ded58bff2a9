import type { PageTransport } from '../../bridge/transports/transport.ts'
import type { FrameLifecycle } from './frame-lifecycle.ts'
import { type Connector, type ExtensionEvent, PAGE_PORT, type Port, tryConnect, tryPost } from './ports.ts'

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
    if (!announced) runtime.onMessage.addListener(toPage)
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
    runtime.onMessage.removeListener(toPage)
    closePort()
  }
}
