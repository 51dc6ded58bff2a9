import { summarizeRow } from '../../analysis/answers/action-rows.ts'
import { actionRule, STATUSES } from '../../analysis/filters/row-rules.ts'
import { counted, formatDuration, formatTime } from '../../analysis/format.ts'
import { idOf } from '../../analysis/recordings/event-ids.ts'
import type { OpenedRecording } from '../../analysis/recordings/open-recording.ts'
import { isEventRow } from '../../analysis/session/action-log.ts'
import type { ActionRow } from '../../analysis/session/model.ts'
import { authorLine, eventData, statusOf } from '../output/events.ts'
import { leftOut, ROOM } from '../output/limits.ts'
import { quiet, spaced, title, type Line } from '../output/print.ts'
import type { Answer, Asked } from '../question.ts'

export function answerActions({ recording, flags, command }: Asked): Answer {
  const { actions, problems } = recording.session
  const { grep: text = '', status = '', all, last } = flags
  const filter = {
    text,
    status: STATUSES.has(status) ? status : '',
    context: '',
    hidden: [],
    hidesWrites: false,
    hiddenStores: [],
    range: undefined,
  }
  const rule = actionRule(filter, problems)
  // A status that is not one of the panel's choices is one of the JSON.
  const matches = (row: ActionRow): boolean =>
    rule.matches(row) && (filter.status === status || (isEventRow(row) && statusOf(row) === status))
  // The rule hides a library's housekeeping unless it is searched for.
  const isHidden = (row: ActionRow): boolean =>
    row.kind === 'dispatch' &&
    row.isHousekeeping === true &&
    text === '' &&
    matches({ ...row, isHousekeeping: false })
  const rows = actions.rows
    .filter((row) => matches(row) || (all && isHidden(row)))
    // With a filter, the marks of gaps and reloads could outnumber what was asked for. Reloads in a row are one mark.
    .filter((row, index, kept) => isEventRow(row) || (!text && !status && row.kind !== kept[index - 1]?.kind))
  const hidden = all ? 0 : actions.rows.filter(isHidden).length
  const matching = rows.filter(isEventRow)
  const shown = matching.slice(
    -(last ?? (all ? Infinity : Math.max(1, rows.slice(-ROOM).filter(isEventRow).length))),
  )
  const earlier = matching.length - shown.length

  const lines = (): Line[] => {
    const [first, latest] = [shown[0], shown.at(-1)]
    const notes = hidden > 0 ? [leftOut(hidden, 'of a library’s housekeeping actions')] : []
    if (!first || !latest)
      return [
        [actions.rows.some(isEventRow) ? 'No action matches.' : 'The recording has no actions.'],
        ...notes,
      ]
    const listed = rows.slice(earlier > 0 ? rows.indexOf(first) : 0)
    const marked = listed.findLast((row) => isEventRow(row) && problems.of(row).length > 0)
    return [
      ...(earlier > 0 ? [leftOut(earlier, 'earlier', '--last <n>, --all')] : []),
      ...listed.map((row) => rowLine(recording, row)),
      ...notes,
      [],
      ['Next: ', ...command('action', idOf(recording, marked && isEventRow(marked) ? marked : latest) ?? '')],
    ]
  }
  return {
    data: () => ({ events: shown.map((event) => eventData(recording, event)), leftOut: earlier + hidden }),
    lines,
  }
}

function rowLine(recording: OpenedRecording, row: ActionRow): Line {
  if (row.kind === 'reload') return [quiet('— the page was loaded again —')]
  if (row.kind === 'gap') return [quiet(`— ${counted(row.count, 'event')} dropped —`)]
  const { name, content, verdict, duration } = summarizeRow(recording.session, row)
  return spaced(
    idOf(recording, row)?.padEnd(4),
    quiet(formatTime(row.time)),
    title(row.kind === 'write' ? `write to ${name}` : name),
    content,
    verdict,
    duration !== undefined && formatDuration(duration),
    quiet(`by ${authorLine(recording, row)}`),
  )
}
