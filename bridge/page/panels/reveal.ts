import { INSPECTION_KEY } from '../../protocol/inspection.ts'
import type { Recorder } from '../recorder/recorder.ts'
import { isShownElement } from './highlighter.ts'

/**
 * Leaves a ref's element or a handler's function where DevTools can pick it up, and gives the address of this
 * frame. Gives nothing for any other target, which DevTools has no view for.
 */
export function offerToInspector(recorder: Recorder, subject: number): string | undefined {
  const target = find(recorder, subject)
  if (typeof target !== 'function' && !isShownElement(target)) return undefined
  const value = new WeakRef(target)
  Object.defineProperty(globalThis, Symbol.for(INSPECTION_KEY), { value, configurable: true })
  return location.href
}

/** For where the inspector is out of reach: a browser's console links an element or a function to its place. */
export function printToConsole(recorder: Recorder, subject: number): void {
  const target = find(recorder, subject)
  Reflect.deleteProperty(globalThis, Symbol.for(INSPECTION_KEY))
  console.log('[actionscope]', target)
}

function find({ refs, actions }: Recorder, subject: number): unknown {
  const target = refs.targetOf(subject) ?? actions.sourceOf(subject)
  if (target === undefined) throw new Error('It is no longer in the page.')
  return target
}
