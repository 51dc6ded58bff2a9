import { WRITE_VERDICTS } from '../../analysis/answers/verdicts.ts'
import { counted, formatTime } from '../../analysis/format.ts'
import { runOf } from '../../analysis/problems/ancestry.ts'
import { findEvent, idOf, loadAt, momentAfter } from '../../analysis/recordings/event-ids.ts'
import type { Write } from '../../analysis/session/model.ts'
import { countBefore, valueBefore, type Moment } from '../../analysis/stores/past-values.ts'
import { pathHistory, type PathHistory } from '../../analysis/stores/path-history.ts'
import { namedStores } from '../../analysis/stores/store-names.ts'
import { findStorePath, type StorePath } from '../../analysis/stores/store-path.ts'
import { formatPath, valueAt } from '../../bridge/values/path.ts'
import { oneLine, writeLines } from '../output/changes.ts'
import { authorLine, writeData } from '../output/events.ts'
import { leftOut, ROOM } from '../output/limits.ts'
import { indent, quiet, spaced, title, type Line } from '../output/print.ts'
import { valueData } from '../output/value-data.ts'
import type { Answer, Asked } from '../question.ts'
import { problemHeading } from './problems.ts'

export function answerWhy({ recording, operand = '', flags, command }: Asked): Answer {
  const { session } = recording
  const moment = flags.at === undefined ? undefined : momentAfter(findEvent(recording, flags.at))
  const part = findStorePath(namedStores(recording, moment), operand, moment)
  const path = formatPath(part.path, part.name)
  const value = valueAt(valueBefore(part.store, moment), part.path)
  const { writes, changesOf } = historyOf(part, moment)

  const linesOf = (write: Write): Line[] => [
    spaced(
      idOf(recording, write)?.padEnd(4),
      quiet(formatTime(write.time)),
      WRITE_VERDICTS[write.outcome],
      `by ${authorLine(recording, write)}`,
    ),
    ...indent(
      indent([
        ...writeLines(write, part.name, flags.all ? Infinity : 4, changesOf(write)),
        ...session.problems.of(write).map((problem) => problemHeading(session, problem)),
      ]),
    ),
  ]
  const countThatFits = (): number => {
    let room = ROOM
    const lastOver = writes.findLastIndex((write) => (room -= linesOf(write).length) < 0)
    return Math.max(1, writes.length - lastOver - 1)
  }
  const shown = writes.slice(-(flags.last ?? (flags.all ? Infinity : countThatFits())))
  const earlier = writes.length - shown.length

  const lines = (): Line[] => {
    const latest = shown.at(-1)
    const id = latest && idOf(recording, runOf(latest)?.dispatch ?? latest)
    return [
      [
        title(path),
        ...(value === undefined
          ? [' is no longer there']
          : [moment ? ' was ' : ' is ', oneLine(value, flags.all ? Infinity : 200)]),
      ],
      [latest ? `${counted(writes.length, 'write')}, oldest first:` : 'No recorded write changed it.'],
      ...(earlier > 0 ? [leftOut(earlier, 'earlier', '--last <n>, --all')] : []),
      ...shown.flatMap(linesOf),
      ...(loadAt(recording, moment) > 0 ? [[quiet('… earlier page loads left out (--at <id>)')]] : []),
      ...(id === undefined ? [] : [[], ['Next: ', ...command('action', id)]]),
    ]
  }
  return {
    data: () => ({
      path,
      ...(value !== undefined && { value: valueData(value) }),
      writes: shown.map((write) => writeData(recording, write, part.name, changesOf(write))),
      leftOut: earlier,
    }),
    lines,
  }
}

/** For a part that is no longer there, its history until then, and the write that took it away. */
function historyOf({ store, path, removedBy }: StorePath, moment: Moment | undefined): PathHistory {
  const end = removedBy ?? moment
  const last = valueBefore(store, end)
  const history = pathHistory(store.writes.slice(0, countBefore(store.writes, end)), path, last)
  const before = valueAt(last, path)
  if (!removedBy || before === undefined) return history
  return {
    writes: [...history.writes, removedBy],
    changesOf: (write) =>
      write === removedBy ? [{ kind: 'removed', path, before }] : history.changesOf(write),
  }
}
