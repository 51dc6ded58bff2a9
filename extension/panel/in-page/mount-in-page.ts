import { windowPanelTransport } from '../../../bridge/transports/window.ts'
import { systemTheme } from '../host.ts'
import { renderPanel } from '../render-panel.tsx'
import { dock } from './dock.ts'

/** How to remove the panel that is in each place. A place has room for one, and a hot reload may ask again. */
const mounted = new WeakMap<HTMLElement, () => void>()

/** Puts the panel in a shadow root, where the page's styles and its own cannot reach each other. */
export function mountInPage(element: HTMLElement | undefined): () => void {
  if (element !== undefined && !(element instanceof HTMLElement)) {
    throw new TypeError(`mountPanel: expected an element or no argument, but got ${String(element)}.`)
  }
  const place = element ?? document.documentElement
  mounted.get(place)?.()

  const host = document.createElement('actionscope-panel')
  host.style.cssText = 'all: initial; display: block; height: 100%'
  // Typing in the panel must not set off the app's shortcuts.
  for (const type of ['keydown', 'keyup', 'keypress'])
    host.addEventListener(type, (event) => event.stopPropagation())
  const shadow = host.attachShadow({ mode: 'open' })
  const container = shadow.appendChild(document.createElement('div'))
  container.style.height = '100%'

  element?.append(host)
  // This storage is the app's own, so the panel leaves nothing there that outlasts the tab.
  const storage = (): Storage => sessionStorage
  const undock = element ? undefined : dock(host, shadow, storage)
  const panelHost = { transport: windowPanelTransport(window), theme: systemTheme(window), storage }
  let unrender = renderPanel(container, panelHost)

  const unmount = (): void => {
    if (mounted.get(place) !== unmount) return
    mounted.delete(place)
    unrender()
    undock?.()
    host.remove()
  }
  mounted.set(place, unmount)

  // An edit to the analysis needs a new panel, but not a new page: the panel reads the page's history again.
  import.meta.hot?.accept('../render-panel.tsx', (edited) => {
    if (!edited || mounted.get(place) !== unmount) return
    unrender()
    // The old panel gives up the container in a microtask.
    queueMicrotask(() => (unrender = (edited['renderPanel'] as typeof renderPanel)(container, panelHost)))
  })
  return unmount
}
