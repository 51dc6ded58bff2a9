import { type Connector, type Port, tryConnect } from '../relay/ports.ts'
import { PRESENCE_PORT } from './messages.ts'

/** The pause before reconnecting, in case the background cannot start. */
const REOPEN_GAP_MS = 1000

/**
 * Holds a port open, and opens it again whenever the background stops, until the returned function is called. A frame
 * that is removed can send no last message, but the background sees its port close.
 */
export function holdPresencePort(runtime: Connector): () => void {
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
