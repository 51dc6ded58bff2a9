import { preview } from '../../bridge/values/preview.ts'
import { field, isContainer, isLeaf, UNDEFINED, type Value } from '../../bridge/values/value.ts'
import { effectsOf } from '../session/action-log.ts'
import type { Dispatch } from '../session/model.ts'
import { summarize } from './stores.ts'

const ROOM = 120

/** A payload in one line. Where another library's action carries nothing, the line says what it changed. */
export function payloadLine(dispatch: Dispatch): string {
  const { action, payload, register } = dispatch
  if (register.library === undefined) return isUndefined(payload) ? '' : preview(payload, ROOM)
  const carried = carriedBy(action, payload)
  // A plain thunk's payload is the thunk itself.
  const isEmpty = isUndefined(carried) || (isLeaf(carried) && carried.type === 'function')
  if (!isEmpty) return preview(carried, ROOM)
  const write = effectsOf(dispatch).find((effect) => effect.kind === 'write')
  return write ? summarize(write.changes) : ''
}

/** A whole action, without the `type` that its row already shows, and without its `meta`. */
function carriedBy(type: string, action: Value): Value {
  if (!isContainer(action) || !action.keys || field(action, 'type') !== type) return action
  const entries = action.keys
    .map((key, index) => ({ key, item: action.items[index] ?? null }))
    .filter(({ key, item }) => key !== 'type' && key !== 'meta' && !isUndefined(item))
  const [first] = entries
  if (!first) return UNDEFINED
  if (entries.length === 1 && (first.key === 'payload' || first.key === 'error')) return first.item
  return { ...action, keys: entries.map(({ key }) => key), items: entries.map(({ item }) => item) }
}

export function isUndefined(value: Value): boolean {
  return isLeaf(value) && value.type === 'undefined'
}
