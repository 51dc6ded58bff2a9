import { createRoot } from 'react-dom/client'
import type { App } from '../../analysis/connection/app-directory.ts'
import { Client } from '../../analysis/connection/client.ts'
import { systemClock } from '../../bridge/clock.ts'
import type { PanelHost } from './host.ts'
import { FileActions } from './recordings/file-actions.ts'
import { Panel } from './shell/panel.tsx'
import { PanelContext } from './state/panel-context.ts'
import { createPanelStore } from './state/panel-state.ts'
import { adoptStyles } from './styles.ts'

/** Draws the panel in `container` and connects it. Returns a function that takes it away. */
export function renderPanel(container: HTMLElement, host: PanelHost): () => void {
  const store = createPanelStore(host.storage)
  let shown: App | undefined
  let lastShown: App | undefined

  const frames = paceFrames(() => {
    if (shown !== client.apps.current && !store.getState().recording) {
      shown = client.apps.current
      files.dismissResult()
      store.setState(({ stressPlan }) => ({
        selection: {},
        stressPlan: { ...stressPlan, chosen: [], typed: {} },
      }))
      // A fix often reloads the page, and the run after it is the one to compare.
      if (shown && lastShown?.hasLeft && lastShown.url === shown.url)
        shown.connection.stress.continueFrom(lastShown.connection.stress)
      lastShown = shown ?? lastShown
    }
    store.refresh()
  })
  const client = new Client({
    transport: host.transport,
    clock: systemClock(),
    keepsLog: () => store.getState().settings.keepsLog,
    // A hidden panel gets no frames, so it goes on taking in events and draws nothing.
    onChange: frames.request,
  })

  const files = new FileActions(store, client)
  if (host.recording) void files.import(host.recording)

  const dropStyles = adoptStyles(container)
  const disconnect = client.open()
  const root = createRoot(container, { identifierPrefix: 'actionscope' })
  root.render(
    <PanelContext.Provider value={{ host, client, files, store }}>
      <Panel />
    </PanelContext.Provider>,
  )
  return () => {
    files.dismiss()
    disconnect()
    frames.cancel()
    // React refuses to unmount a root from inside an effect, where an app may well call this.
    queueMicrotask(() => root.unmount())
    dropStyles()
  }
}

/** A panel that drew in every frame of a busy app would take a processor from it, for changes that nobody can read. */
const MIN_GAP_MS = 50

/** Calls `draw` in the next frame after each `request`, and at most twenty times a second. */
function paceFrames(draw: () => void): { request: () => void; cancel: () => void } {
  let frame: number | undefined
  let last = -Infinity

  const onFrame = (time: number): void => {
    const isDue = time - last >= MIN_GAP_MS
    frame = isDue ? undefined : requestAnimationFrame(onFrame)
    if (!isDue) return
    last = time
    draw()
  }
  return {
    request: () => void (frame ??= requestAnimationFrame(onFrame)),
    cancel: () => cancelAnimationFrame(frame ?? 0),
  }
}
