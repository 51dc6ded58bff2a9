import { describePlace } from '../../analysis/answers/authors.ts'
import { resolveMention, type Mention } from '../../analysis/answers/mentions.ts'
import { describeProblem, evidenceOf } from '../../analysis/answers/problems.ts'
import { counted } from '../../analysis/format.ts'
import type { Problem } from '../../analysis/problems/problem-list.ts'
import { idOf } from '../../analysis/recordings/event-ids.ts'
import type { OpenedRecording } from '../../analysis/recordings/open-recording.ts'
import type { Dispatch, Write } from '../../analysis/session/model.ts'
import type { Session } from '../../analysis/session/session.ts'
import { writeLines } from '../output/changes.ts'
import { placeData, placeText } from '../output/events.ts'
import { firstLines, ROOM } from '../output/limits.ts'
import { indent, quiet, spaced, title, type Line } from '../output/print.ts'
import type { Answer, Asked } from '../question.ts'

/** So many of the problems that do not fit are still named. */
const MOST_NAMED = 10

export function answerProblems({ recording, flags, command }: Asked): Answer {
  const { session } = recording
  const problems = sortedProblems(session)
  const lines = (): Line[] => {
    if (problems.length === 0)
      return [
        ['No problems were noticed. If a value is wrong, find it and ask why:'],
        ...indent([command('state')]),
      ]
    const told: Line[] = [[title(counted(problems.length, 'problem'))]]
    let count = 0
    for (const problem of problems) {
      const more = [[], ...problemLines(recording, problem, flags.all ? Infinity : 2)]
      const named = Math.min(MOST_NAMED, problems.length - count - 1)
      if (!flags.all && count > 0 && told.length + more.length + named > ROOM + 2) break
      told.push(...more)
      count++
    }
    const rest = problems.slice(count).map((problem) => problemHeading(session, problem))
    if (rest.length > 0)
      told.push([], [quiet('The details of these are left out (--all):')], ...firstLines(rest, MOST_NAMED))
    const { unlisted } = session.problems
    if (unlisted > 0) told.push([`The list was full, so it lacks ${counted(unlisted, 'later finding')}.`])
    const [id] = problems.slice(0, 1).flatMap((problem) => idsOf(recording, problem).slice(-1))
    return id === undefined ? told : [...told, [], ['Next: ', ...command('action', id)]]
  }
  return {
    data: () => ({ problems: problems.map((problem) => problemData(recording, problem)) }),
    lines,
    exitCode: flags.fail && problems.length > 0 ? 1 : 0,
  }
}

/** As they first occurred, but those that are only possible come last. */
export function sortedProblems({ problems }: Session): Problem[] {
  return problems.all.toSorted((a, b) => Number(b.certain > 0) - Number(a.certain > 0))
}

export function problemHeading(session: Session, problem: Problem): Line {
  const { verdict, count, summary } = describeProblem(session, problem)
  return [verdict, count > 1 ? ` (${counted(count, 'time')}): ` : ': ', summary]
}

function problemLines(recording: OpenedRecording, problem: Problem, mostChanges: number): Line[] {
  const { session } = recording
  const { meaning, fix, places, suggested } = describeProblem(session, problem)
  const handler = suggested && resolveMention(suggested)
  const meant = handler?.kind === 'handler' ? placeText(describePlace(handler.stack)) : undefined
  const evidence = evidenceOf(session, problem.latest).flatMap(({ parts, cause, error }): Line[] => {
    const [event] = parts.flatMap(eventIn)
    const [what, ...more] = parts.map((part) => (typeof part === 'string' ? part : part.text))
    const id = event && idOf(recording, event)
    const head = spaced(what, id && quiet(`id ${id}`), ...more, cause && `in ${cause.text}`, error)
    if (event?.kind !== 'write') return [head]
    const [first = [], ...rest] = writeLines(event, event.store.name, mostChanges)
    return [[...head, '  ', ...first], ...indent(rest)]
  })
  return [
    problemHeading(session, problem),
    ...indent([
      ...places.map(({ label, place }): Line => [`${label} `, placeText(place) ?? '']),
      ...(suggested && meant ? [[`${suggested.text} at `, meant]] : []),
      ...evidence,
      [quiet('Why: '), meaning],
      [quiet('Fix: '), fix],
    ]),
  ]
}

function eventIn(part: Mention | string): (Dispatch | Write)[] {
  const target = typeof part === 'string' ? undefined : resolveMention(part)
  return target?.kind === 'dispatch' || target?.kind === 'write' ? [target] : []
}

function idsOf(recording: OpenedRecording, { latest }: Problem): string[] {
  return evidenceOf(recording.session, latest)
    .flatMap(({ parts, cause }) => {
      const events = parts.flatMap(eventIn)
      return events.length > 0 ? events : (cause?.runs.flatMap(eventIn) ?? [])
    })
    .flatMap((event) => idOf(recording, event) ?? [])
}

export function problemData(recording: OpenedRecording, problem: Problem): object {
  const { count, summary, meaning, fix, places } = describeProblem(recording.session, problem)
  return {
    kind: problem.latest.kind,
    certain: problem.certain > 0,
    count,
    summary,
    meaning,
    fix,
    places: places.map(({ label, place }) => ({ label, place: placeData(place) })),
    ids: idsOf(recording, problem),
  }
}
