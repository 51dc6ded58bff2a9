const BOX_STYLE =
  'all: initial; position: fixed; z-index: 2147483646; box-sizing: border-box; pointer-events: none;' +
  'background: #6fa8dc66; outline: 1px solid #1a73e8'

/** Whether a ref's target is an element, of this frame or another, that is in its document. */
export function isShownElement(target: unknown): target is Element {
  if (typeof Element === 'undefined') return false
  try {
    // Unlike `instanceof`, the platform's own methods know an element of another frame, and throw for all else.
    Element.prototype.hasAttributes.call(target)
    return Reflect.get(Node.prototype, 'isConnected', target)
  } catch {
    return false
  }
}

/** Draws a box over an element of the app, which itself is left untouched. */
export class Highlighter {
  #box: HTMLElement | undefined
  #frame: number | undefined

  /** Follows whatever `find` gives, as it moves, mounts and unmounts, until `hide`. */
  show(find: () => unknown): void {
    this.hide()
    if (typeof requestAnimationFrame !== 'function') return
    const follow = (): void => {
      this.#cover(find())
      this.#frame = requestAnimationFrame(follow)
    }
    follow()
  }

  hide(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame)
    this.#frame = undefined
    this.#cover(undefined)
  }

  #cover(target: unknown): void {
    const element = isShownElement(target) ? target : undefined
    if (this.#box?.ownerDocument !== element?.ownerDocument) {
      this.#box?.remove()
      this.#box = element && addBox(element.ownerDocument)
    }
    if (!element || !this.#box) return
    const { left, top, width, height } = element.getBoundingClientRect()
    for (const [side, pixels] of Object.entries({ left, top, width, height }))
      this.#box.style.setProperty(side, `${pixels}px`)
  }
}

function addBox(page: Document): HTMLElement {
  const box = page.createElement('actionscope-highlight')
  box.style.cssText = BOX_STYLE
  // Beside the body, which a framework may own, and in the top layer, or a modal dialog would cover it.
  page.documentElement.append(box)
  box.popover = 'manual'
  if (typeof box.showPopover === 'function') box.showPopover()
  return box
}
