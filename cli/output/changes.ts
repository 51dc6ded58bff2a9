import { changeNote, SAME_VALUE, sameValueOf } from '../../analysis/answers/stores.ts'
import type { Write } from '../../analysis/session/model.ts'
import type { Change } from '../../bridge/values/changes.ts'
import { formatPath } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import { findTextChange } from '../../bridge/values/text-change.ts'
import { isContainer, type Value } from '../../bridge/values/value.ts'
import { leftOut } from './limits.ts'
import { quiet, type Line } from './print.ts'
import { valueData } from './value-data.ts'
import { valueLines } from './value-lines.ts'

/** The first `most` changes of a write. `root` is its store's name. */
export function writeLines(write: Write, root: string, most: number, changes = write.changes): Line[] {
  return changes.length > 0
    ? changeLines(changes, root, most)
    : [[quiet(`${SAME_VALUE}: `), sameValueOf(write) ?? '']]
}

/** A line for each of the first `most` changes. With no limit on those, the values are whole too. */
export function changeLines(changes: readonly Change[], root: string, most: number): Line[] {
  const lines = changes.slice(0, most).map((change): Line => {
    const note = changeNote(change)
    const sides = sidesOf(change, most === Infinity)
    return [formatPath(change.path, root), ': ', quiet(note ? `${note} ` : ''), sides.join(' → ')]
  })
  return changes.length > most ? [...lines, leftOut(changes.length - most, 'more changes')] : lines
}

function sidesOf(change: Change, isWhole: boolean): string[] {
  const sides = [...('before' in change ? [change.before] : []), ...('after' in change ? [change.after] : [])]
  const texts = sides.map((side) => oneLine(side, isWhole ? Infinity : 100))
  const text =
    change.kind === 'changed' && texts[0] === texts[1] && findTextChange(change.before, change.after)
  return text ? [text.before.join(''), text.after.join('')] : texts
}

/** The whole value if it fits in `room` characters, and else its preview. */
export function oneLine(value: Value, room: number): string {
  if (!isContainer(value) || value.type === 'error') return preview(value, room)
  const { lines, isShortened } = valueLines('', value, room === Infinity ? room : 8, Infinity)
  const text = lines
    .map((line) =>
      line
        .filter((piece) => typeof piece === 'string')
        .join('')
        .trim(),
    )
    .join(' ')
  return isShortened || text.length > room ? preview(value, room) : text
}

export function changeData(change: Change, root: string): object {
  return {
    kind: change.kind,
    path: formatPath(change.path, root),
    ...('before' in change && { before: valueData(change.before) }),
    ...('after' in change && { after: valueData(change.after) }),
  }
}
