import { describeAuthor, wholeFrameText, type PlaceAnswer } from '../../analysis/answers/authors.ts'
import { outsideAuthor } from '../../analysis/answers/stores.ts'
import { runOf } from '../../analysis/problems/ancestry.ts'
import { idOf } from '../../analysis/recordings/event-ids.ts'
import type { OpenedRecording } from '../../analysis/recordings/open-recording.ts'
import { parentRunOf } from '../../analysis/session/action-log.ts'
import type { Dispatch, Write } from '../../analysis/session/model.ts'
import { changeData } from './changes.ts'

/** Such as `saveDraft src/Editor.tsx:42`. */
export function placeText(place: PlaceAnswer | undefined): string | undefined {
  const frame = place?.frames[place.index]
  return frame && wholeFrameText(frame)
}

/** Such as `src/Editor.tsx:42`. */
export function placeData(place: PlaceAnswer | undefined): string | null {
  const frame = place?.frames[place.index]
  return frame ? `${frame.file}:${frame.line}` : null
}

/** Who made an event, with the id of the action or write behind it. */
export function authorLine(recording: OpenedRecording, event: Dispatch | Write): string {
  const outside = event.kind === 'write' ? outsideAuthor(event) : undefined
  if (outside) return outside
  const { place, startedBy, cause, isByHandler, input } = describeAuthor(event)
  const run = runOf(event)
  const action = run ? ` (action ${idOf(recording, run.dispatch)})` : ''
  return [
    placeText(place),
    startedBy + (isByHandler ? action : ''),
    event.wokenBy && `after write ${idOf(recording, event.wokenBy)}`,
    cause && !isByHandler && `during ${cause.text}${action}`,
    input && `from ${input}`,
  ]
    .filter(Boolean)
    .join(' · ')
}

export function statusOf(event: Dispatch | Write): string {
  return event.kind === 'dispatch' ? event.status : event.outcome
}

export function eventData(recording: OpenedRecording, event: Dispatch | Write): object {
  const { place, startedBy } = describeAuthor(event)
  const parent = parentRunOf(event)?.dispatch
  return {
    id: idOf(recording, event) ?? null,
    ...(event.kind === 'dispatch'
      ? { kind: 'action', name: event.action }
      : { kind: 'write', name: event.store.name }),
    status: statusOf(event),
    time: event.time,
    place: placeData(place),
    author: (event.kind === 'write' ? outsideAuthor(event) : undefined) ?? startedBy,
    parent: (parent && idOf(recording, parent)) ?? null,
  }
}

/** `root` is the name of the write's store. */
export function writeData(
  recording: OpenedRecording,
  write: Write,
  root = write.store.name,
  changes = write.changes,
): object {
  return { ...eventData(recording, write), changes: changes.map((change) => changeData(change, root)) }
}
