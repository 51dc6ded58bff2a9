/**
 * Listens to a window until the returned function is called. `document.open()`, which `document.write()` may call,
 * removes all of a window's listeners. It leaves observers alone, so one of those adds the listener again.
 */
export function listenToWindow<Type extends string>(
  target: Window,
  type: Type,
  listener: (event: Type extends keyof WindowEventMap ? WindowEventMap[Type] : Event) => void,
  capture = false,
): () => void {
  const add = (): void => target.addEventListener(type, listener as EventListener, capture)
  add()
  // A simulated window may have none.
  const { MutationObserver: Observer } = target as { MutationObserver?: typeof MutationObserver }
  const observer = Observer && new Observer(add)
  observer?.observe(target.document, { childList: true })
  return () => {
    observer?.disconnect()
    target.removeEventListener(type, listener as EventListener, capture)
  }
}
