import { summarizeApp } from '../../analysis/answers/app-summary.ts'
import { describePlace } from '../../analysis/answers/authors.ts'
import { slowVerdict } from '../../analysis/answers/handlers.ts'
import { counted, formatCount, formatDuration, handlerName } from '../../analysis/format.ts'
import { namedStores } from '../../analysis/stores/store-names.ts'
import { preview } from '../../bridge/values/preview.ts'
import { placeData, placeText } from '../output/events.ts'
import { firstLines } from '../output/limits.ts'
import { indent, quiet, spaced, title, type Line } from '../output/print.ts'
import type { Answer, Asked } from '../question.ts'
import { problemData, problemHeading, sortedProblems } from './problems.ts'

export function answerSummary({ recording, flags, command }: Asked): Answer {
  const { header, session, loads } = recording
  const { counts, actions, slowest } = summarizeApp(recording)
  const problems = sortedProblems(session)
  const stores = namedStores(recording)
    .filter(({ isGone, store }) => !isGone || store.writes.length > 0)
    .sort((a, b) => b.store.writes.length - a.store.writes.length)

  const section = (heading: string, most: number, lines: Line[]): Line[] =>
    lines.length === 0
      ? []
      : [[], [title(heading)], ...indent(firstLines(lines, flags.all ? Infinity : most))]

  const next = (): Line[] => {
    const [suspect] = problems.flatMap(({ latest: { event } }) =>
      stores.filter(({ store }) => 'store' in event && event.store === store),
    )
    return [
      problems.length > 0 && command('problems'),
      counts.actions + counts.writes > 0 && command('actions'),
      stores.length > 0 && command('state'),
      counts.writes > 0 && (suspect ? command('why', suspect.name) : [...command('why'), ' <store.path>']),
    ].filter((line) => line !== false && line !== undefined)
  }

  return {
    data: () => ({
      app: header.app,
      counts,
      stores: stores.map(({ name, store }) => ({ name, writes: store.writes.length })),
      actions,
      slowest: slowest.map((handler) => ({
        action: handler.action,
        handler: handlerName(handler),
        duration: handler.totals.longest,
        place: placeData(describePlace(handler.stack)),
      })),
      problems: problems.map((problem) => problemData(recording, problem)),
    }),
    lines: () => [
      spaced(title(header.app.name), header.app.url),
      [
        [
          counted(counts.actions, 'action'),
          counted(counts.writes, 'write'),
          counted(counts.logs, 'log entry', 'log entries'),
          counted(problems.length, 'problem'),
          ...(loads.length > 1
            ? [`${counted(loads.length, 'page load')} (the stores are those of the last)`]
            : []),
        ].join(', '),
      ],
      ...section(
        'Problems',
        10,
        problems.map((problem) => problemHeading(session, problem)),
      ),
      ...section(
        'Stores',
        12,
        stores.map(({ name, store, isGone }) =>
          spaced(
            name,
            store.facts.context !== undefined && quiet(`in ${store.facts.context}`),
            isGone && quiet('gone'),
            counted(store.writes.length, 'write'),
            preview(store.value, 60),
          ),
        ),
      ),
      ...section(
        'Actions',
        12,
        actions.map(({ name, count, failed }) =>
          spaced(
            name,
            count > 0 ? counted(count, 'time') : quiet('never dispatched'),
            failed > 0 && { tone: 'bad', text: `${formatCount(failed)} failed` },
          ),
        ),
      ),
      ...section(
        'Slowest handlers (longest run, awaits included)',
        4,
        slowest.map((handler) =>
          spaced(
            `${handler.action} › ${handlerName(handler)}`,
            formatDuration(handler.totals.longest),
            slowVerdict(session.problems, handler),
            placeText(describePlace(handler.stack)),
          ),
        ),
      ),
      ...section('Ask next', Infinity, next()),
    ],
  }
}
