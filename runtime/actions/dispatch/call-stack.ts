/** Deeper than any intended nesting, and well short of overflowing the engine's stack. */
const MAX_DEPTH = 200

/** One dispatch, as the call stack sees it. */
export interface Frame {
  readonly register: { readonly name: string }
  readonly action: string
  isSettled: boolean
  /** The dispatch whose handler made this one. */
  parent?: Frame | undefined
}

/** A cycle of dispatches that went too deep. */
export interface Loop {
  readonly error: Error
  /** The outermost dispatch of the cycle. */
  readonly origin: Frame
}

/** The dispatches whose code is executing now, outermost first. One for all registers: a cycle can span them. */
const stack: Frame[] = []

/** Set while a direct dispatch runs, which is not on the stack. Calling it puts that dispatch there. */
let pushDirect: (() => void) | undefined

/**
 * Set from the moment the stack is too deep until the whole cycle has returned. No handler starts meanwhile,
 * or one that dispatches twice would go down 2^200 paths.
 */
export let loop: Loop | undefined

export function isIdle(): boolean {
  return !pushDirect && stack.length === 0
}

/** Notes the start of a direct dispatch, or with `undefined` its end. */
export function setDirect(push: (() => void) | undefined): void {
  pushDirect = push
}

/** Puts a direct dispatch that is running on the stack, for code that must see every dispatch. */
export function revealDirect(): void {
  const push = pushDirect
  pushDirect = undefined
  push?.()
}

export function enter(frame: Frame): void {
  revealDirect()
  if (stack.push(frame) > MAX_DEPTH) loop ??= findCycle(frame)
}

/** Takes the innermost dispatch off the stack, and gives the loop that it was part of, if any. */
export function leave(): Loop | undefined {
  const found = loop
  if (stack.pop() === found?.origin) loop = undefined
  return found
}

/** Notes which dispatch made this one. Settled ones are cut out of the chain, so that it cannot grow for ever. */
export function setParent(frame: Frame): void {
  revealDirect()
  const parent = (frame.parent = stack.at(-1))
  while (parent?.parent?.isSettled) parent.parent = parent.parent.parent
}

/** The unsettled dispatches that led to one that is being made now, and so may wait for it. */
export function callersOf({ parent }: Frame): Frame[] {
  const callers = [...stack]
  for (let caller = parent; caller; caller = caller.parent) callers.push(caller)
  return callers.filter(({ isSettled }) => !isSettled)
}

export function isInsideDispatch(): boolean {
  return stack.some(({ isSettled }) => !isSettled)
}

function findCycle(last: Frame): Loop {
  const previous = stack.slice(0, -1).findLastIndex((other) => isSameAction(other, last))
  const cycle = stack.slice(Math.max(previous, 0))
  const origin = stack.find((outer) => cycle.some((member) => isSameAction(outer, member))) ?? last
  const path = cycle.map(({ action }) => action).join(' → ')
  const message = `Actions of "${origin.register.name}" dispatch each other more than ${MAX_DEPTH} deep: ${path}.`
  return { error: new RangeError(message), origin }
}

function isSameAction(a: Frame, b: Frame): boolean {
  return a.register === b.register && a.action === b.action
}
