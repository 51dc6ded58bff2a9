import { editDistance } from '../../runtime/edit-distance.ts'
import type { Dispatch, Handler } from '../session/model.ts'

/** The handler that a dispatch was most likely meant for, and why it missed. */
export interface Suggestion {
  readonly why: 'too-early' | 'too-late' | 'other-context' | 'near-name'
  readonly handler: Handler
}

/** Longer names are not compared: the work grows with the square of the length. */
const MAX_NAME = 100

/** Looks among the handlers that are `present`, and those lately `gone`, for what a dispatch missed. */
export function suggestHandler(
  { action, register }: Dispatch,
  present: readonly Handler[],
  gone: readonly Handler[],
): Suggestion | undefined {
  const isOwn = (handler: Handler): boolean => handler.action === action && handler.register === register
  const since = present.find(isOwn)
  if (since) return { why: 'too-early', handler: since }
  const elsewhere = present.find((handler) => handler.action === action)
  if (elsewhere) return { why: 'other-context', handler: elsewhere }
  const removed = gone.findLast(isOwn)
  if (removed) return { why: 'too-late', handler: removed }
  if (action.length > MAX_NAME) return undefined

  const limit = Math.min(3, Math.max(1, Math.floor(action.length / 4)))
  const [nearest] = present
    .filter((handler) => Math.abs(handler.action.length - action.length) <= limit)
    .map((handler) => ({ handler, edits: editDistance(action.toLowerCase(), handler.action.toLowerCase()) }))
    .filter(({ edits }) => edits <= limit)
    .sort(
      (a, b) =>
        Number(b.handler.register === register) - Number(a.handler.register === register) ||
        a.edits - b.edits,
    )
  return nearest && { why: 'near-name', handler: nearest.handler }
}
