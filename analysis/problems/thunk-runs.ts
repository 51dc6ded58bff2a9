import { isSamePlace, placeOf } from '../../bridge/protocol/places.ts'
import { contentOf, field, isContainer, type Value } from '../../bridge/values/value.ts'
import type { Dispatch, Run, Write } from '../session/model.ts'
import { runOf } from './ancestry.ts'

/** How far into an action a result is looked for. */
const MAX_DEPTH = 2

/** The thunk whose action made a write. */
export function thunkOf(write: Write): Run | undefined {
  const action = runOf(write)?.dispatch
  const thunk = action?.register.library === undefined ? undefined : runOf(action)
  return thunk?.name === 'thunk' && thunk.dispatch.register.library ? thunk : undefined
}

/** The later run of the same thunk that has ended, and whose result a write is. */
export function newerThunkOf(write: Write, { dispatch: older }: Run): Run | undefined {
  const thunk = thunkOf(write)
  if (!thunk || thunk.status === 'pending' || runOf(write)?.dispatch.action.endsWith('/pending'))
    return undefined
  const { key, register, action } = thunk.dispatch
  // All thunks that have no name are called the same, so only their place tells them apart.
  const isSame =
    register === older.register &&
    action === older.action &&
    (action !== 'thunk' || areFromOnePlace(thunk.dispatch, older))
  return isSame && key > older.key ? thunk : undefined
}

function areFromOnePlace(...dispatches: [Dispatch, Dispatch]): boolean {
  const [a, b] = dispatches.map(({ stack }) => stack && placeOf(stack.frames))
  return a !== undefined && b !== undefined && isSamePlace(a, b)
}

/** Whether the reducer stored a part of its action as it came, and did not work a value out from the one before. */
export function storesPayload(write: Write): boolean {
  const [change] = write.changes
    .filter((each) => 'after' in each)
    .filter(({ kind, after }) => kind === 'added' || typeof after === 'number')
  return change !== undefined && isInAction(write, change.after)
}

/** Whether a value came with the action that made a write. */
export function isInAction(write: Write, value: Value): boolean {
  const action = runOf(write)?.dispatch.payload ?? null
  const payload = (isContainer(action) ? field(action, 'payload') : undefined) ?? action
  return holds(payload, contentOf(value), MAX_DEPTH)
}

function holds(value: Value, content: string, depth: number): boolean {
  if (contentOf(value) === content) return true
  return depth > 0 && isContainer(value) && value.items.some((item) => holds(item, content, depth - 1))
}
