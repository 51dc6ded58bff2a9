import { summarizeRow } from '../../analysis/answers/action-rows.ts'
import {
  describeAbsence,
  describeDispatch,
  describeTurn,
  type TurnAnswer,
} from '../../analysis/answers/actions.ts'
import { describeAuthor, describePlace, wholeFrameText } from '../../analysis/answers/authors.ts'
import { payloadLine } from '../../analysis/answers/payload-line.ts'
import { formatDuration, formatTime, turnName } from '../../analysis/format.ts'
import { findEvent, idOf, nameOf } from '../../analysis/recordings/event-ids.ts'
import type { OpenedRecording } from '../../analysis/recordings/open-recording.ts'
import type { Dispatch, Run, Skip, Write } from '../../analysis/session/model.ts'
import { compareValues } from '../../bridge/values/changes.ts'
import { changeLines, oneLine, writeLines } from '../output/changes.ts'
import { authorLine, eventData, placeData, placeText, writeData } from '../output/events.ts'
import { firstLines, leftOut, ROOM } from '../output/limits.ts'
import { indent, quiet, spaced, title, type Line } from '../output/print.ts'
import { valueData } from '../output/value-data.ts'
import { valueLines } from '../output/value-lines.ts'
import type { Answer, Asked } from '../question.ts'
import { problemHeading } from './problems.ts'

export function answerAction({ recording, operand = '', flags }: Asked): Answer {
  const event = findEvent(recording, operand)
  const most = (count: number): number => (flags.all ? Infinity : count)
  return {
    data: () => (event.kind === 'write' ? writeData(recording, event) : dispatchData(recording, event)),
    lines: () => {
      const head = headLines(recording, event, most)
      const body =
        event.kind === 'write'
          ? writeLines(event, event.store.name, most(ROOM - head.length))
          : dispatchLines(recording, event, most)
      return firstLines([...head, ...body], most(ROOM + 5))
    },
  }
}

/** Gives a limit, unless nothing is to be left out. */
type Limit = (count: number) => number

function headLines(recording: OpenedRecording, event: Dispatch | Write, most: Limit): Line[] {
  const { session } = recording
  const { context, verdict, duration } = summarizeRow(session, event)
  const { place } = describeAuthor(event)
  const callers = place?.frames.slice(place.index + 1).filter(({ isFolded }) => !isFolded) ?? []
  return [
    spaced(
      idOf(recording, event),
      title(nameOf(event)),
      context && `in ${context}`,
      verdict,
      duration !== undefined && formatDuration(duration),
      quiet(formatTime(event.time)),
    ),
    ['By ', authorLine(recording, event)],
    ...indent(
      firstLines(
        callers.map((frame) => [quiet('called from '), wholeFrameText(frame)]),
        most(3),
      ),
    ),
    ...firstLines(
      session.problems.of(event).map((problem) => problemHeading(session, problem)),
      most(3),
    ),
  ]
}

function dispatchLines(recording: OpenedRecording, dispatch: Dispatch, most: Limit): Line[] {
  const { payload, trigger, failures, abortReason, whyNoHandlers } = describeDispatch(dispatch)
  const { lines, isShortened } = valueLines('Payload: ', payload, most(12))
  const errors = failures.flatMap(({ headline, handler, place }): Line[] => [
    [{ tone: 'bad', text: handler === undefined ? 'Failed: ' : `${handler} failed: ` }, headline],
    ...(place ? [['  Thrown at ', placeText(place) ?? '']] : []),
  ])
  const effects = Math.max(3, Math.floor(14 / dispatch.turns.length))
  return [
    ...(trigger === undefined ? [] : [['Trigger: ', trigger]]),
    ...lines,
    ...(isShortened ? [[quiet('… a part of the payload left out (--all)')]] : []),
    ...firstLines(errors, most(8)),
    ...(abortReason === undefined ? [] : [['Aborted: ', abortReason]]),
    [],
    whyNoHandlers === undefined ? [title('Handlers')] : [whyNoHandlers],
    ...indent([
      ...dispatch.turns.flatMap((turn) => turnLines(recording, turn, most(effects), most)),
      ...dispatch.absences.map((absence) => turnHeading(describeAbsence(absence))),
    ]),
  ]
}

function turnHeading({ handler, verdict, run, place }: TurnAnswer): Line {
  return spaced(
    title(handler),
    run && run.attempt > 1 && `attempt ${run.attempt}`,
    verdict,
    run?.duration !== undefined && formatDuration(run.duration),
    run?.timing && `(${run.timing})`,
    placeText(place),
  )
}

function turnLines(recording: OpenedRecording, turn: Run | Skip, maxEffects: number, most: Limit): Line[] {
  const answer = describeTurn(turn, maxEffects)
  const { run } = answer
  if (!run || turn.kind === 'skip') return [turnHeading(answer)]
  const body = run.effects.flatMap(({ verb, what, verdict, cause, place, changes }, index): Line[] => {
    const effect = turn.effects[index]
    const id = effect?.kind === 'write' || effect?.kind === 'dispatch' ? idOf(recording, effect) : undefined
    return [
      spaced(
        `${cause?.how === 'inferred' ? 'probably ' : ''}${verb} ${what.text}`,
        id && quiet(`id ${id}`),
        effect?.kind === 'dispatch' && payloadLine(effect),
        effect?.kind === 'log' && effect.details !== undefined && oneLine(effect.details, most(100)),
        verdict,
        placeText(place),
      ),
      ...(effect?.kind === 'write' && changes ? indent(writeLines(effect, effect.store.name, most(4))) : []),
    ]
  })
  if (run.effectsLeftOut > 0) body.push(leftOut(run.effectsLeftOut, 'more events'))
  if (run.received !== undefined && run.payload !== undefined)
    body.push(
      ['changed the payload'],
      ...indent(changeLines(compareValues(run.received, run.payload), 'payload', most(4))),
    )
  const outcome = run.status === 'ok' ? 'result' : run.status === 'aborted' ? 'reason' : 'error'
  if (run.value !== undefined) body.push([`${outcome}: `, oneLine(run.value, most(200))])
  return [turnHeading(answer), ...indent(body)]
}

function dispatchData(recording: OpenedRecording, dispatch: Dispatch): object {
  const { payload, failures } = describeDispatch(dispatch)
  return {
    ...eventData(recording, dispatch),
    payload: valueData(payload),
    errors: failures.map(({ headline, place }) => ({ message: headline, place: placeData(place) })),
    handlers: dispatch.turns.map((turn) => ({
      name: turnName(turn),
      status: turn.kind === 'run' ? turn.status : 'skipped',
      duration: (turn.kind === 'run' ? turn.duration : undefined) ?? null,
      place: placeData(describePlace(turn.handler?.stack)),
      events: (turn.kind === 'run' ? turn.effects : []).flatMap((effect) => {
        if (effect.kind === 'write') return writeData(recording, effect)
        return effect.kind === 'dispatch' ? eventData(recording, effect) : []
      }),
    })),
  }
}
