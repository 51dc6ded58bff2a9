import type { Dispatch, EventBase, Run } from '../session/model.ts'

/** A poll that dispatches itself makes a chain as long as the log. */
const MAX_STEPS = 50

/** The run that made an event, if the page named only one. */
export function runOf({ cause }: EventBase): Run | undefined {
  return cause?.isSingle ? cause.runs[0] : undefined
}

/** Whether a handler of `ancestor` made the event, itself or through other dispatches. */
export function isSetOffBy(event: EventBase, ancestor: Dispatch): boolean {
  let parent = runOf(event)?.dispatch
  for (let step = 0; parent && step < MAX_STEPS; step++) {
    if (parent === ancestor) return true
    parent = runOf(parent)?.dispatch
  }
  return false
}
