import { applyPatch } from '../../bridge/values/patch.ts'
import type { Value } from '../../bridge/values/value.ts'
import type { EventBase, Store, Write } from '../session/model.ts'

/** The instant just before the event that has this key. */
export type Moment = Pick<EventBase, 'key'>

/** A store's value once the first `count` of `writes` were made. */
interface Cursor {
  readonly writes: readonly Write[]
  readonly count: number
  readonly value: Value
}

/** Scrubbing asks for moments that lie close together, so each walk starts where the last one ended. */
const cursors = new WeakMap<Store, Cursor>()

/** A store's value just before `moment`, or with none its value now. */
export function valueBefore(store: Store, moment: Moment | undefined): Value {
  if (!moment) return store.value
  const { writes } = store
  const target = countBefore(writes, moment)
  const last = cursors.get(store)
  const isNearer = last?.writes === writes && Math.abs(last.count - target) < writes.length - target
  let { count, value } = isNearer ? last : { count: writes.length, value: store.value }
  while (count !== target) {
    const patch = count < target ? writes[count++]?.patches?.forward : writes[--count]?.patches?.back
    if (patch) value = applyPatch(value, patch)
  }
  cursors.set(store, { writes, count, value })
  return value
}

/** How many of some events, oldest first, came before `moment`; with none, all of them. */
export function countBefore(events: readonly EventBase[], moment: Moment | undefined): number {
  let low = 0
  let high = events.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((events[middle]?.key ?? 0) < (moment?.key ?? Infinity)) low = middle + 1
    else high = middle
  }
  return low
}
