import type { Connector, ExtensionEvent, Port } from './ports.ts'
import { type BackgroundApi, relayTabs } from './tab-relay.ts'

class FakeEvent<Value> implements ExtensionEvent<Value> {
  readonly listeners = new Set<(value: Value) => unknown>()

  addListener(listener: (value: Value) => unknown): void {
    this.listeners.add(listener)
  }

  removeListener(listener: (value: Value) => unknown): void {
    this.listeners.delete(listener)
  }

  /** Gives the first answer. */
  emit(value: Value): unknown {
    return [...this.listeners].map((listener) => listener(value)).find(Boolean)
  }
}

/** A browser's messaging, for tests, with the real background relay in it. Nothing arrives until `deliver`. */
export class FakeExtension {
  /** How many ports were ever asked for. */
  connects = 0
  /** When false, `connect` throws, as it does once the extension is removed. */
  installed = true

  readonly #inFlight: (() => void)[] = []
  readonly #backgroundEnds = new Set<Port>()
  readonly #frames: { tabId: number; onMessage: FakeEvent<unknown> }[] = []
  #onConnect: FakeEvent<Port> | undefined

  /** The `runtime` of a content script in a tab, or that of a panel. */
  runtime(tabId?: number): Connector & { onMessage: ExtensionEvent<unknown> } {
    const onMessage = new FakeEvent<unknown>()
    if (tabId !== undefined) this.#frames.push({ tabId, onMessage })
    return { onMessage, connect: ({ name }) => this.#connect(name, tabId) }
  }

  /** Delivers all that is in flight, and all that this causes. */
  deliver(): void {
    while (this.#inFlight.length > 0) this.#inFlight.shift()?.()
  }

  /** Ends the background and its ports. The next `connect` starts a new one. */
  stopBackground(): void {
    for (const port of this.#backgroundEnds) port.disconnect()
    this.#backgroundEnds.clear()
    this.#onConnect = undefined
  }

  #connect(name: string, tabId: number | undefined): Port {
    this.connects++
    if (!this.installed) throw new Error('Extension context invalidated.')
    const [near, far] = this.#portPair(name)
    if (tabId !== undefined) far.sender = { tab: { id: tabId } }
    this.#backgroundEnds.add(far)
    const onConnect = (this.#onConnect ??= this.#startBackground())
    this.#inFlight.push(() => onConnect.emit(far))
    return near
  }

  #startBackground(): FakeEvent<Port> {
    const onConnect = new FakeEvent<Port>()
    const sendMessage: BackgroundApi['tabs']['sendMessage'] = async (tabId, text) => {
      const frames = this.#frames.filter(
        (frame) => frame.tabId === tabId && frame.onMessage.listeners.size > 0,
      )
      if (frames.length === 0) throw new Error('Receiving end does not exist.')
      return new Promise((resolve) => {
        this.#inFlight.push(() => resolve(frames.map(({ onMessage }) => onMessage.emit(text)).find(Boolean)))
      })
    }
    relayTabs({ runtime: { onConnect }, tabs: { sendMessage } })
    return onConnect
  }

  #portPair(name: string): [Port, Port] {
    const events = () => ({ onMessage: new FakeEvent<unknown>(), onDisconnect: new FakeEvent<unknown>() })
    const [left, right] = [events(), events()]
    let open = true
    const end = (own: typeof left, other: typeof left): Port => ({
      ...own,
      name,
      postMessage: (message) => {
        if (!open) throw new Error('Attempting to use a disconnected port object')
        this.#inFlight.push(() => other.onMessage.emit(message))
      },
      disconnect: () => {
        if (open) this.#inFlight.push(() => other.onDisconnect.emit(undefined))
        open = false
      },
    })
    return [end(left, right), end(right, left)]
  }
}
