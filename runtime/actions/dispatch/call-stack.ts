import type { Pipeline } from './pipeline.ts'

/** Deeper than any intended nesting, and well short of overflowing the engine's stack. */
const MAX_DEPTH = 200

/** A cycle of dispatches that went too deep. */
export interface Runaway {
  readonly error: Error
  /** The outermost dispatch of the cycle. */
  readonly origin: Pipeline
}

/** One for all registers: a cycle can span them. */
const callStack: Pipeline[] = []

/** Set while the outermost dispatch runs without a pipeline. It makes one, which enters the stack. */
let takeOverDirect: (() => void) | undefined

/**
 * Set from the moment the stack is too deep until the whole cycle has unwound. No handler starts meanwhile,
 * or one that dispatches twice would go down 2^200 paths.
 */
export let runaway: Runaway | undefined

/** Whether no dispatch is executing. */
export function isIdle(): boolean {
  return !takeOverDirect && callStack.length === 0
}

/** The dispatches whose code is executing now, outermost first. */
export function executing(): Pipeline[] {
  const takeOver = takeOverDirect
  leaveDirectly()
  takeOver?.()
  return callStack
}

/** The innermost of those. Its own parent becomes its nearest unsettled one, so that no chain grows for ever. */
export function currentParent(): Pipeline | undefined {
  const innermost = executing().at(-1)
  while (innermost?.parent?.isSettled) innermost.parent = innermost.parent.parent
  return innermost
}

/** Opens the stretch of a dispatch that has no pipeline. `takeOver` is called if the stack needs one. */
export function enterDirectly(takeOver: () => void): void {
  takeOverDirect = takeOver
}

/** Closes that stretch. */
export function leaveDirectly(): void {
  takeOverDirect = undefined
}

/** Opens a synchronous stretch of a dispatch. */
export function enter(pipeline: Pipeline): void {
  if (executing().push(pipeline) > MAX_DEPTH) runaway ??= findCycle(pipeline)
}

/** Closes the innermost stretch, and gives the runaway that it was part of, if any. */
export function leave(): Runaway | undefined {
  const found = runaway
  if (callStack.pop() === found?.origin) runaway = undefined
  return found
}

function findCycle(last: Pipeline): Runaway {
  const previous = callStack.slice(0, -1).findLastIndex((other) => isSameAction(other, last))
  const cycle = callStack.slice(Math.max(previous, 0))
  const origin = callStack.find((outer) => cycle.some((member) => isSameAction(outer, member))) ?? last
  const path = cycle.map(({ action }) => action).join(' → ')
  const message = `Actions of "${origin.host.settings.name}" dispatch each other more than ${MAX_DEPTH} deep: ${path}.`
  return { error: new RangeError(message), origin }
}

function isSameAction(a: Pipeline, b: Pipeline): boolean {
  return a.host === b.host && a.action === b.action
}
