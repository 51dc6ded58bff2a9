import { createRoot } from 'react-dom/client'
import { systemClock } from '../../bridge/clock.ts'
import type { PanelTransport } from '../../bridge/transports/transport.ts'
import { Client } from './connection/client.ts'
import { Panel } from './shell/panel.tsx'
import { PanelContext } from './state/panel-context.ts'
import { createPanelStore } from './state/panel-state.ts'
import { adoptStyles } from './styles.ts'
import type { ThemeSource } from './theme.ts'

/** What differs between the panel in DevTools and the panel in a page. */
export interface PanelHost {
  readonly transport: PanelTransport
  readonly theme: ThemeSource
}

/** Draws the panel in `container` and connects it. Returns a function that takes it away. */
export function renderPanel(container: HTMLElement, { transport, theme }: PanelHost): () => void {
  const store = createPanelStore()
  let frame: number | undefined
  const client = new Client(transport, systemClock(), () => {
    // A hidden panel gets no frames, so it goes on taking in events and draws nothing.
    frame ??= requestAnimationFrame(() => {
      frame = undefined
      const isSameApp = shown === client.apps.current
      shown = client.apps.current
      store.setState(({ revision, stressPlan }) => ({
        revision: revision + 1,
        ...(!isSameApp && { selection: {}, stressPlan: { ...stressPlan, chosen: [] } }),
      }))
    })
  })
  let shown = client.apps.current

  const dropStyles = adoptStyles(container)
  const disconnect = client.open()
  const root = createRoot(container, { identifierPrefix: 'actionscope' })
  root.render(
    <PanelContext.Provider value={{ client, store }}>
      <Panel theme={theme} />
    </PanelContext.Provider>,
  )
  return () => {
    if (frame !== undefined) cancelAnimationFrame(frame)
    disconnect()
    root.unmount()
    dropStyles()
  }
}
