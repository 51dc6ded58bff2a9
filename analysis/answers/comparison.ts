import type { Value } from '../../bridge/values/value.ts'
import { formatTime } from '../format.ts'
import type { Store, Write } from '../session/model.ts'
import type { Session } from '../session/session.ts'
import { countBefore, valueBefore, type Moment } from '../stores/past-values.ts'

/** A moment to compare with. It stays where it is as more writes come. */
export interface Mark extends Moment {
  readonly after: Write | undefined
  /** The stores' values then, as they are asked for. */
  readonly values: WeakMap<Store, Value>
}

/** Marks the moment after the first `count` writes of the timeline. */
export function markAt({ timeline }: Session, count: number): Mark {
  const after = timeline[count - 1]
  return { key: (after?.key ?? 0) + 1, after, values: new WeakMap() }
}

/** The stores that were written to between two moments, of which `from` is the earlier. */
export interface ComparisonAnswer {
  readonly from: string
  readonly to: string
  readonly stores: readonly { id: number; name: string; before: Value; after: Value }[]
  readonly storesLeftOut: number
}

export function compareMoments(
  session: Session,
  mark: Mark,
  moment: Moment | undefined,
  maxStores: number,
): ComparisonAnswer {
  const { subjects, timeline } = session
  const inOrder = <End>(a: End, b: End): [End, End] =>
    mark.key <= (moment?.key ?? Infinity) ? [a, b] : [b, a]
  const timeOf = (write: Write | undefined): string => (write ? formatTime(write.time) : 'the start')
  const shown = moment ? timeOf(timeline[countBefore(timeline, moment) - 1]) : 'the present'
  const [from, to] = inOrder(timeOf(mark.after), shown)
  const changed = subjects
    .all('store')
    .filter(({ writes }) => countBefore(writes, mark) !== countBefore(writes, moment))
  const stores = changed.slice(0, maxStores).map((store) => {
    const marked = mark.values.get(store) ?? valueBefore(store, mark)
    mark.values.set(store, marked)
    const [before, after] = inOrder(marked, valueBefore(store, moment))
    return { id: store.id, name: store.name, before, after }
  })
  return { from, to, stores, storesLeftOut: changed.length - stores.length }
}
