import type { PageTransport, PanelTransport } from './transport.ts'
import { listenToWindow } from './window-events.ts'

type Side = 'page' | 'panel'

const SOURCE = 'actionscope'

/** One side of the `window.postMessage` channel. It listens only to its own window, and posts only to it. */
export function windowChannel(target: Window, side: Side): PageTransport {
  const to: Side = side === 'page' ? 'panel' : 'page'
  // An opaque origin (a file, a sandboxed frame) has no name to give. The target is still this window alone.
  const origin = target.origin === 'null' || target.location.protocol === 'file:' ? '*' : '/'
  return {
    send(text) {
      try {
        target.postMessage({ source: SOURCE, to, text }, origin)
      } catch {
        // A simulated window may refuse, as happy-dom's does. No panel listens there, and the app must go on.
      }
    },
    listen(receive) {
      const onMessage = ({ source, data }: MessageEvent<unknown>): void => {
        if (source === target && isEnvelope(data) && data.to === side) receive(data.text)
      }
      return listenToWindow(target, 'message', onMessage)
    },
  }
}

/** The transport of a panel that lives in the page that it watches. */
export function windowPanelTransport(target: Window): PanelTransport {
  const channel = windowChannel(target, 'panel')
  return {
    send: (text) => channel.send(text),
    open(listener, lastMessage) {
      const stop = channel.listen((text) => listener.message(text, 0))
      listener.status(true)
      return () => {
        stop()
        channel.send(lastMessage)
      }
    },
  }
}

function isEnvelope(data: unknown): data is { to: unknown; text: string } {
  const { source, text } = Object(data) as { source?: unknown; text?: unknown }
  return source === SOURCE && typeof text === 'string'
}
