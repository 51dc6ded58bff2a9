import { loadSettings, saveSettings, type StorageSource } from '../state/settings.ts'

const START_HEIGHT = 300
const MIN_HEIGHT = 100
/** How much of the page stays in view. */
const MIN_PAGE = 60
const KEY_STEP = 20

/**
 * Fixes `host` to the bottom of the window, with a grip to resize it and a tab to collapse it, and lets the page
 * scroll clear of it.
 */
export function dock(host: HTMLElement, shadow: ShadowRoot, storage: StorageSource): () => void {
  const page = document.documentElement
  const earlierPadding = page.style.paddingBottom
  const earlierScrollPadding = page.style.scrollPaddingBottom

  const grip = shadow.appendChild(document.createElement('div'))
  grip.className = 'dock-grip'
  grip.tabIndex = 0
  grip.role = 'separator'
  grip.ariaLabel = 'Height of the Actionscope panel'

  const tab = shadow.appendChild(document.createElement('button'))
  tab.className = 'dock-tab'

  let height = START_HEIGHT
  /** The height to return to when the window has room again. */
  let chosenHeight = START_HEIGHT
  let isCollapsed = loadSettings(storage).isDockCollapsed
  const layOut = (): void => {
    host.style.height = `${height}px`
    // Moved out of sight at its full size, so that its lists keep their places.
    host.style.translate = isCollapsed ? '0 100%' : ''
    host.toggleAttribute('data-collapsed', isCollapsed)
    page.style.paddingBottom = isCollapsed ? earlierPadding : `${height}px`
    page.style.scrollPaddingBottom = isCollapsed ? earlierScrollPadding : `${height}px`
    tab.textContent = isCollapsed ? 'Actionscope' : 'Collapse'
    tab.ariaLabel = `${isCollapsed ? 'Expand' : 'Collapse'} the Actionscope panel`
  }
  tab.addEventListener('click', () => {
    isCollapsed = !isCollapsed
    saveSettings(storage, { isDockCollapsed: isCollapsed })
    layOut()
  })

  const resize = (wanted: number): void => {
    const max = Math.max(MIN_HEIGHT, window.innerHeight - MIN_PAGE)
    height = Math.round(Math.min(max, Math.max(MIN_HEIGHT, wanted)))
    layOut()
    grip.ariaValueMax = String(max)
    grip.ariaValueNow = String(height)
  }
  const choose = (wanted: number): void => {
    resize(wanted)
    chosenHeight = height
  }
  grip.addEventListener('pointerdown', (event) => {
    event.preventDefault()
    grip.setPointerCapture(event.pointerId)
  })
  grip.addEventListener('pointermove', (event) => {
    if (grip.hasPointerCapture(event.pointerId)) choose(window.innerHeight - event.clientY)
  })
  grip.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return
    event.preventDefault()
    choose(height + (event.key === 'ArrowUp' ? KEY_STEP : -KEY_STEP))
  })

  // Or a window that shrinks would leave the grip and the tabs above its top.
  const fit = (): void => resize(chosenHeight)
  window.addEventListener('resize', fit)

  Object.assign(host.style, { position: 'fixed', inset: 'auto 0 0', zIndex: '2147483647' })
  fit()
  // Beside the body, not in it: a framework that hydrates the body would find an unexpected element there.
  page.append(host)
  return () => {
    window.removeEventListener('resize', fit)
    page.style.paddingBottom = earlierPadding
    page.style.scrollPaddingBottom = earlierScrollPadding
  }
}
