const START_HEIGHT = 300
const MIN_HEIGHT = 100
/** How much of the page stays in view. */
const MIN_PAGE = 60
const KEY_STEP = 20

/** Fixes `host` to the bottom of the window, with a grip to resize it, and lets the page scroll clear of it. */
export function dock(host: HTMLElement, shadow: ShadowRoot): () => void {
  const page = document.documentElement
  const earlierPadding = page.style.paddingBottom
  const earlierScrollPadding = page.style.scrollPaddingBottom

  const grip = shadow.appendChild(document.createElement('div'))
  grip.className = 'dock-grip'
  grip.tabIndex = 0
  grip.role = 'separator'
  grip.ariaLabel = 'Height of the Actionscope panel'

  let height = START_HEIGHT
  const resize = (wanted: number): void => {
    const max = Math.max(MIN_HEIGHT, window.innerHeight - MIN_PAGE)
    height = Math.round(Math.min(max, Math.max(MIN_HEIGHT, wanted)))
    host.style.height = page.style.paddingBottom = page.style.scrollPaddingBottom = `${height}px`
    grip.ariaValueMax = String(max)
    grip.ariaValueNow = String(height)
  }
  grip.addEventListener('pointerdown', (event) => {
    event.preventDefault()
    grip.setPointerCapture(event.pointerId)
  })
  grip.addEventListener('pointermove', (event) => {
    if (grip.hasPointerCapture(event.pointerId)) resize(window.innerHeight - event.clientY)
  })
  grip.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return
    event.preventDefault()
    resize(height + (event.key === 'ArrowUp' ? KEY_STEP : -KEY_STEP))
  })

  Object.assign(host.style, { position: 'fixed', inset: 'auto 0 0', zIndex: '2147483647' })
  resize(height)
  // Beside the body, not in it: a framework that hydrates the body would find a stranger there.
  page.append(host)
  return () => {
    page.style.paddingBottom = earlierPadding
    page.style.scrollPaddingBottom = earlierScrollPadding
  }
}
