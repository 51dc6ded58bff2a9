import { escapeText } from '../../bridge/values/preview.ts'
import { loadAt } from '../recordings/event-ids.ts'
import type { OpenedRecording } from '../recordings/open-recording.ts'
import type { Store } from '../session/model.ts'
import type { Moment } from './past-values.ts'
import { byName } from './store-activity.ts'

export interface NamedStore {
  readonly store: Store
  /** What a user types for it, which no other store of its page load answers to. */
  readonly name: string
  readonly isGone: boolean
}

/**
 * The stores that its page load had made by a moment. Of those with one name, each is told by its id, as in `cart#12`,
 * but for the only one that is still there. A name is in quotes if it could be read as something else.
 */
export function namedStores(recording: OpenedRecording, moment?: Moment): NamedStore[] {
  const load = recording.loads[loadAt(recording, moment)]
  const wasMade = ({ since }: Store): boolean => !moment || since + 1 < moment.key
  const [present, gone] = [load?.present.filter(wasMade) ?? [], load?.gone.filter(wasMade) ?? []]
  const [presentCounts, goneCounts] = [countNames(present), countNames(gone)]
  const isTaken = (name: string): boolean => presentCounts.has(name) || goneCounts.has(name)
  const nameAll = (stores: readonly Store[], isGone: boolean): NamedStore[] =>
    byName(stores).map((store) => {
      const { name, id } = store
      const rivals = (presentCounts.get(name) ?? 0) + (isGone ? (goneCounts.get(name) ?? 0) : 0)
      const escaped = escapeText(name)
      const isPlain =
        escaped === name &&
        /^[^-' ]/.test(name) &&
        !name.endsWith(' ') &&
        ![...name.matchAll(/[.[#]/g)].some(({ index }) => isTaken(name.slice(0, index)))
      return { store, isGone, name: (isPlain ? name : `"${escaped}"`) + (rivals > 1 ? `#${id}` : '') }
    })
  return [...nameAll(present, false), ...nameAll(gone, true)]
}

function countNames(stores: readonly Store[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const { name } of stores) counts.set(name, (counts.get(name) ?? 0) + 1)
  return counts
}
