import { formatPlace, type Frame } from '../../bridge/protocol/places.ts'
import { formatInput } from '../format.ts'
import type { Dispatch, EventBase, Stack } from '../session/model.ts'
import { describeCause, mention, type CauseAnswer, type Mention } from './mentions.ts'

/** A place in the app's source, with the stack that led to it. */
export interface PlaceAnswer {
  /** Such as `saveDraft Editor.tsx:42`. */
  readonly text: string
  /** Innermost first. */
  readonly frames: readonly Frame[]
  /** Which frame is the place: the first of the app's own code. */
  readonly index: number
  /** The id by which the page can be asked for the source, while it holds the stack. */
  readonly stack: number | undefined
}

/** Nothing for a stack with none of the app's code, as when the console or a library makes the call. */
export function describePlace(stack: Stack | undefined): PlaceAnswer | undefined {
  if (!stack) return undefined
  const { frames, id, isGone } = stack
  const index = frames.findIndex(({ isFolded }) => !isFolded)
  const frame = frames[index]
  return frame && { text: frameText(frame), frames, index, stack: isGone ? undefined : id }
}

const MAPPING_NOTES: Record<Frame['mapping'], string> = {
  mapped: '',
  pending: ' (not mapped yet)',
  none: ' (no source map)',
}

/** Dependencies are never mapped, so only the app's own frames say that they are not. */
export function frameText(frame: Frame): string {
  return formatPlace(frame) + (frame.isFolded ? '' : MAPPING_NOTES[frame.mapping])
}

/** With the whole path, for where there is nothing to click: `saveDraft src/Editor.tsx:42`. */
export function wholeFrameText({ function: name, file, line, mapping }: Frame): string {
  return `${name ? `${name} ` : ''}${file}:${line}${MAPPING_NOTES[mapping]}`
}

/** Who made an event. */
export interface AuthorAnswer {
  /** All in one line: `saveDraft Editor.tsx:42 · click on button "Pay"`. */
  readonly text: string
  readonly place: PlaceAnswer | undefined
  /** It has no place because events came too fast. */
  readonly isPlaceLeftOut: boolean
  /** What set it off: `pay › charge`, `click on button "Pay"`, `effect of Editor`, `listener of cart`. */
  readonly startedBy: string
  /** The handler runs behind it. */
  readonly cause: CauseAnswer | undefined
  /** Whether `startedBy` names those runs, and not something that happened within them. */
  readonly isByHandler: boolean
  /** For a store's listener, the write that it was called for. */
  readonly write: Mention | undefined
  /** The user's input that led to it, unless `startedBy` is that input. */
  readonly input: string | undefined
}

export function describeAuthor(event: EventBase): AuthorAnswer {
  const { wokenBy, input } = event
  const place = authorPlace(event)
  const cause = describeCause(event.cause)
  const direct = startedByText(event)
  const startedBy = direct ?? cause?.text ?? (event.startedBy ? 'timer or other callback' : whyUnknown(event))
  return {
    text: place ? `${place.text} · ${startedBy}` : startedBy,
    place,
    isPlaceLeftOut: event.isPlaceLeftOut ?? false,
    startedBy,
    cause,
    isByHandler: direct === undefined && cause !== undefined,
    write: wokenBy && mention(wokenBy, `a write to ${wokenBy.store.name}`),
    input: input && event.startedBy?.kind !== 'input' ? inputText(event) : undefined,
  }
}

/** It leaves out the function's name if that is the component, which the author names anyway. */
function authorPlace({ stack, startedBy }: EventBase): PlaceAnswer | undefined {
  const place = describePlace(stack)
  const frame = place?.frames[place.index]
  const isComponent = startedBy && 'component' in startedBy && startedBy.component === frame?.function
  return place && frame && isComponent
    ? { ...place, text: frameText({ ...frame, function: undefined }) }
    : place
}

/** An event's author in one line, for a row of a list. */
export function authorText(event: EventBase): string {
  return describeAuthor(event).text
}

/** Nothing for a run or a callback: the event's cause tells more of those. */
function startedByText(event: EventBase): string | undefined {
  const { startedBy, wokenBy } = event
  switch (startedBy?.kind) {
    case 'input':
      return inputText(event)
    case 'effect':
    case 'render':
      return `${startedBy.kind} of ${startedBy.component ?? 'a component'}`
    case 'listener':
      return `listener of ${wokenBy?.store.name ?? 'a store'}`
    case 'panel':
      return 'the panel'
    default:
      return undefined
  }
}

function whyUnknown(event: EventBase & Partial<Pick<Dispatch, 'register'>>): string {
  const library = event.register?.library
  return library === undefined ? 'code outside handlers' : `not told by ${library}`
}

function inputText({ input }: EventBase): string {
  return input ? formatInput(input) : 'the user’s input'
}
