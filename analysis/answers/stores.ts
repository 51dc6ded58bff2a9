import type { Change } from '../../bridge/values/changes.ts'
import { formatPath, type Path } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import { findTextChange } from '../../bridge/values/text-change.ts'
import type { Value } from '../../bridge/values/value.ts'
import { counted } from '../format.ts'
import type { Store, Write } from '../session/model.ts'
import { valueBefore } from '../stores/past-values.ts'
import { authorText } from './authors.ts'
import { describeCause, type CauseAnswer } from './mentions.ts'
import { WRITE_VERDICTS, type Verdict } from './verdicts.ts'

/** How many changes are looked at, and how many of those are named. */
const CONSIDERED = 50
const SUMMARIZED = 2

/** A diff in a few words, for a row of a list. The first `skip` steps of its paths are known to the reader. */
export function summarize(changes: readonly Change[], skip = 0): string {
  if (changes.length === 0) return 'no change'
  // A changed value says more than an added key does.
  const ranked = changes
    .slice(0, CONSIDERED)
    .sort((a, b) => Number(b.kind === 'changed') - Number(a.kind === 'changed'))
  const parts = ranked.slice(0, SUMMARIZED).map((change) => {
    const what = change.kind === 'changed' ? bothSides(change.before, change.after) : change.kind
    return `${formatPath(change.path.slice(skip))} ${change.kind === 'unseen' ? 'cut' : what}`.trim()
  })
  if (changes.length > SUMMARIZED) parts.push(`and ${counted(changes.length - SUMMARIZED, 'more', 'more')}`)
  return parts.join(', ')
}

/** Where the starts of two texts are the same, it gives the place where they differ. */
function bothSides(before: Value, after: Value): string {
  const [old, next] = [preview(before, 24), preview(after, 24)]
  const text = old === next ? findTextChange(before, after, 6) : undefined
  return text ? `${text.before.join('')} → ${text.after.join('')}` : `${old} → ${next}`
}

/** What is said of a change that has no two sides to show. */
export function changeNote(change: Change): string | undefined {
  if (change.kind === 'changed') return undefined
  if (change.kind === 'moved') {
    // The middle item of a reversed list changes its order among the others, but not its position.
    const step = change.path.at(-1)
    const hasStayed = (step?.into === 'array' || step?.into === 'set') && step.key === change.from
    return hasStayed ? 'kept its position while others moved' : `moved from position ${change.from}`
  }
  return change.kind === 'unseen' ? 'may have changed in the part that was cut' : change.kind
}

/** What is said of a write with no changes. */
export const SAME_VALUE = 'The new value reads the same as the old'

/** A write, or the part of it that concerns one path. */
export interface WriteAnswer extends Pick<Write, 'time' | 'changes'> {
  readonly id: number
  /** Absent for an ordinary write. */
  readonly verdict: Verdict | undefined
  readonly summary: string
  readonly author: string
  readonly cause: CauseAnswer | undefined
}

/** `changes` are those that `pathHistory` gives for `path`. */
export function describeWrite(write: Write, changes: readonly Change[], path: Path = []): WriteAnswer {
  const { key: id, time, outcome, cause } = write
  const [verdict, summary] = [WRITE_VERDICTS[outcome], summarize(changes, path.length)]
  const author = outsideAuthor(write) ?? authorText(write)
  return { id, time, verdict, summary, changes, author, cause: describeCause(cause) }
}

/** For a write in the log that changed nothing, the value that the store had before and after. */
export function sameValueOf(write: Write): string | undefined {
  return write.changes.length === 0 ? preview(valueBefore(write.store, write), 120) : undefined
}

/** The author of a write that the app's code did not make. */
export function outsideAuthor({ outcome, isEdit }: Write): string | undefined {
  if (outcome === 'catch-up') return 'writes that were dropped'
  return isEdit ? 'an edit in the panel' : undefined
}

export function whyNotEditable(store: Store, isPast: boolean, isThere: boolean): string | undefined {
  if (store.isGone) return 'the store is no longer mounted'
  if (!store.facts.canSet) return store.facts.whyReadOnly ?? 'this store cannot be set'
  if (isPast) return 'go back to the present first'
  return isThere ? undefined : 'there is no value at this path'
}
