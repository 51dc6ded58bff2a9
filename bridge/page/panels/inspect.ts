import { INSPECTION_KEY } from '../../protocol/panel-messages.ts'
import { isShownElement } from './highlighter.ts'

/**
 * Leaves a ref's element or a handler's function where DevTools can pick it up, and gives the address of this
 * frame. Gives nothing for any other target, which DevTools has no view for.
 */
export function offerToInspector(target: unknown): string | undefined {
  checkFound(target)
  if (typeof target !== 'function' && !isShownElement(target)) return undefined
  const value = new WeakRef(target)
  Object.defineProperty(globalThis, Symbol.for(INSPECTION_KEY), { value, configurable: true })
  return location.href
}

/** For where the inspector is out of reach: a browser's console links an element or a function to its place. */
export function printToConsole(target: unknown): void {
  checkFound(target)
  Reflect.deleteProperty(globalThis, Symbol.for(INSPECTION_KEY))
  console.log('[actionscope]', target)
}

function checkFound(target: unknown): void {
  if (target === undefined) throw new Error('It is no longer in the page.')
}
