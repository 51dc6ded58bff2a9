import type { Change } from '../../bridge/values/changes.ts'
import { formatPath } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import { findTextChange } from '../../bridge/values/text-change.ts'
import type { Value } from '../../bridge/values/value.ts'
import { counted } from '../text/format.ts'

/** How many changes are looked at, and how many of those are named. */
const CONSIDERED = 50
const SUMMARIZED = 2

/** A diff in a few words, for a row of a list. The first `skip` steps of its paths are known to the reader. */
export function summarize(changes: readonly Change[], skip = 0): string {
  if (changes.length === 0) return 'no difference'
  // A changed value says more than an added key does.
  const telling = changes
    .slice(0, CONSIDERED)
    .sort((a, b) => Number(b.kind === 'changed') - Number(a.kind === 'changed'))
  const parts = telling.slice(0, SUMMARIZED).map((change) => {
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
